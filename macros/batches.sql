{# DuckDB cannot keep lists or percentiles on disk. So a model that is materialised as `batched` is made for a few
   quantities at a time, if the record is long. Every row of it must belong to one quantity, and each of its
   inputs by quantity must be read through in_batch. In any other model, in_batch is always true. #}
{% macro in_batch(quantity='quantity') -%}
    ({{ quantity }} >= coalesce(getvariable('batch_from'), '')
        and {{ quantity }} < coalesce(getvariable('batch_to'), chr(1114111)))
{%- endmacro %}

{# Keeps the names at which a new batch begins in a variable, and returns the number of batches. A batch has about
   `batch_rows` quantities times intervals. Any names would give the same rows, so these need not be all. #}
{% macro plan_batches() %}
    {% set found = run_query(
        "set variable batch_limits = (
            select list(quantity order by quantity) from (
                select quantity from (
                    select quantity from intermediate.int_size_targets
                    union select variable from " ~ source('raw', 'source_columns') ~ " where raw_table = 'instrument'
                )
                qualify row_number() over (order by quantity) % (
                    select greatest(" ~ var('batch_rows', 500000) | int ~ " // greatest(count(*), 1), 1)
                    from intermediate.int_intervals
                ) = 0
            )
        );
        select 1 + coalesce(len(getvariable('batch_limits')), 0)"
    ) %}
    {{ return(found.rows[0][0] | int) }}
{% endmacro %}

{% materialization batched, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- set n_batches = plan_batches() -%}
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
        {# A series by interval is in order within each batch, which is what reading it fast needs. #}
        {% if n_batches > 1 and last_line.startswith('order by') and 'interval_start' not in last_line %}
            create or replace table {{ relation }} as select * from {{ relation }} {{ last_line }};
        {% endif %}
    {%- endcall %}
    {% do persist_docs(relation, model) %}
    {{ adapter.commit() }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
