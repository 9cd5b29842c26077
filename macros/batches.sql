{# DuckDB cannot keep lists or percentiles on disk, and its joins and sorts are slow there. So a long record is
   modelled in batches of about `batch_rows` rows. Small batches waste time, so each model says what it can take. #}

{# A few quantities at a time. Every row of the model must belong to one quantity, and each of its inputs by quantity
   must be read through in_batch. The arguments count the rows that the model holds for each interval of a size
   bin, and of any other quantity. #}
{% macro batched_by_quantity(bin=1, other=1) -%}
    {{- config(materialized='batched', meta={'batch_weights': {'bin': bin, 'other': other}}) -}}
{%- endmacro %}

{# A period at a time, for a model of the instruments' own bins. Every row must belong to one interval, and each
   input by interval must be read through in_period. The periods are cut from int_scan_checksums,
   which must come first. #}
{% macro batched_by_period() -%}
    {{- config(materialized='batched', meta={'batch_weights': none}) -}}
{%- endmacro %}

{# In any other model, these are always true. #}
{% macro in_batch(quantity='quantity') -%}
    ({{ quantity }} >= coalesce(getvariable('batch_from'), '')
        and {{ quantity }} < coalesce(getvariable('batch_to'), chr(1114111)))
{%- endmacro %}

{% macro in_period(interval_start) -%}
    ({{ interval_start }} >= {{ period_limit('from') }} and {{ interval_start }} < {{ period_limit('to') }})
{%- endmacro %}

{# Whether a span can touch an interval that starts in the period. No interval lasts two days. #}
{% macro may_reach_period(span) -%}
    ({{ span }}.end_utc >= {{ period_limit('from') }} and {{ span }}.start_utc < {{ period_limit('to') }} + interval 2 day)
{%- endmacro %}

{% macro period_limit(side) -%}
    coalesce(getvariable('batch_{{ side }}')::timestamp, timestamp '{{ '-' if side == 'from' }}infinity')
{%- endmacro %}

{# These two give the `item`s that the batches are cut between, with their rows. Any cuts give the same table. #}
{% macro rows_by_quantity(weights) -%}
    select
        quantity as item,
        if(bool_and(kind = 'size_bin'), {{ weights['bin'] }}, {{ weights['other'] }})
        * (select count(*) from intermediate.int_intervals) as n_rows
    from (
        select quantity, kind from intermediate.int_size_targets
        union all
        select variable, 'measured' from {{ source('raw', 'source_columns') }} where raw_table = 'instrument'
    )
    group by all
{%- endmacro %}

{% macro rows_by_period() -%}
    select interval_start as item, sum(n_bins) as n_rows
    from intermediate.int_scan_checksums as c
    inner join (select study, site, count(*) as n_bins from intermediate.int_bins group by all) using (study, site)
    where {{ is_new('c') }}
    group by all
{%- endmacro %}

{# Keeps the items at which a new batch begins in a variable, and returns the number of batches. #}
{% macro plan_batches(rows) %}
    {% set found = run_query(
        "set variable batch_limits = (
            select list(first_item::varchar order by first_item)[2:] from (
                select min(item) as first_item from (
                    select item, (sum(n_rows) over (order by item) - 1) // "
                        ~ var('batch_rows', 2500000) | int ~ " as batch
                    from (" ~ rows ~ ") where n_rows > 0
                )
                group by batch
            )
        );
        select 1 + coalesce(len(getvariable('batch_limits')), 0)"
    ) %}
    {{ return(found.rows[0][0] | int) }}
{% endmacro %}

{% materialization batched, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- if 'batch_weights' not in model.config.meta -%}
        {{ exceptions.raise_compiler_error('Begin the model with batched_by_quantity() or batched_by_period().') }}
    {%- endif -%}
    {%- set weights = model.config.meta['batch_weights'] -%}
    {%- set n_batches = plan_batches(rows_by_quantity(weights) if weights else rows_by_period()) -%}
    {%- set last_line = compiled_code.strip().splitlines()[-1] -%}
    {% call statement('main') -%}
        {% for batch in range(n_batches) %}
            set variable batch_from = (getvariable('batch_limits')::varchar[])[{{ batch }}];
            set variable batch_to = (getvariable('batch_limits')::varchar[])[{{ batch + 1 }}];
            {{ begin_table(relation) if loop.first else 'insert into ' ~ relation }} (
                {{ compiled_code }}
            );
        {% endfor %}
        reset variable batch_from;
        reset variable batch_to;
        {# A series by interval is in order within each batch, which is what reading it fast needs. #}
        {% if n_batches > 1 and weights and last_line.startswith('order by') and 'interval_start' not in last_line %}
            create or replace table {{ relation }} as select * from {{ relation }} {{ last_line }};
        {% endif %}
    {%- endcall %}
    {% do persist_docs(relation, model) %}
    {{ adapter.commit() }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
