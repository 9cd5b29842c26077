{# Schemas are called staging, intermediate and marts, with no prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{# DuckDB names a database after its file, so a view that named it would break when the file is renamed.
   While some studies are built alone (warehouse/building/model_runs.py), the sources show only those. #}
{% macro source(source_name, table_name) -%}
    {%- set relation = builtins.source(source_name, table_name).include(database=false) -%}
    {{ return(pending_rows(relation) if execute and var('only_pending', false) else relation) }}
{%- endmacro %}

{# So do the models that keep rows from the last build, which are not set aside. #}
{% macro ref(name) -%}
    {%- set relation = builtins.ref(name, **kwargs) -%}
    {{ return(pending_rows(relation) if execute and name in var('holding_all_studies', []) else relation) }}
{%- endmacro %}

{% macro pending_rows(relation) -%}
    (select * from {{ relation }} where study in (select study from raw.pending_studies))
{%- endmacro %}

{% macro require_raw_schema() -%}
    {% if execute and not adapter.get_relation(target.database, 'raw', 'warehouse_format') %}
        {{ exceptions.raise_compiler_error(
            target.path ~ ' holds no study. Run kerbline demo or kerbline build first, or set KERBLINE_WAREHOUSE.'
        ) }}
    {% endif %}
{%- endmacro %}
