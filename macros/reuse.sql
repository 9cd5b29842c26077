{# A model with a row per interval may keep the rows of its last build. `checksums` names a model that has, for each
   interval, a checksum of all that those rows are made from. warehouse/building/model_runs.py sets `reuse`, and puts the last
   build's checksums in raw.known_intervals. Plain dbt makes every row anew. #}
{% macro reused_by(checksums) -%}
    {{- config(meta={'reused_by': checksums}) -}}
    {%- if not execute %}{% do ref(checksums) %}{% endif -%}
{%- endmacro %}

{% macro checksums_of(node) -%}
    {{ return(node.config.get('meta', {}).get('reused_by') if execute and var('reuse', false) else none) }}
{%- endmacro %}

{% macro known_intervals(checksums) -%}
    (select * from raw.known_intervals where model = '{{ checksums }}')
{%- endmacro %}

{# Whether the interval of the row `alias` has to be computed. #}
{% macro is_new(alias) -%}
    {%- set checksums = checksums_of(model) -%}
    {%- if checksums -%}
        ({{ alias }}.study, {{ alias }}.site, {{ alias }}.interval_start) in (
            select study, site, interval_start from {{ ref(checksums) }}
            anti join {{ known_intervals(checksums) }} using (study, site, interval_start, checksum)
        )
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{# What goes before a model's query, to store its first rows. #}
{% macro begin_table(relation) -%}
    {%- set checksums = checksums_of(model) -%}
    {%- if checksums -%}
        delete from {{ relation }} where (study, site, interval_start) in (
            select study, site, interval_start from {{ known_intervals(checksums) }}
            anti join intermediate.{{ checksums }} using (study, site, interval_start, checksum)
        );
        insert into {{ relation }}
    {%- else -%}
        create or replace table {{ relation }} as
    {%- endif -%}
{%- endmacro %}

{# One row per site: a checksum of its rows in these relations, in any order. #}
{% macro site_checksums(relations) -%}
    select study, site, sum(checksum) as checksum from (
        {%- for relation in relations %}
            {{ 'union all' if not loop.first }}
            select study, site, hash({{ loop.index }}, whole_row) as checksum from {{ relation }} as whole_row
        {%- endfor %}
    )
    group by all
{%- endmacro %}
