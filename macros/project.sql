{# Schemas are called staging, intermediate and marts, with no prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{# How a view names its inputs. DuckDB names a database after its file, so a view that named it would break when the
   file is renamed. A view is also stored as DuckDB 2 parsed it, so it must do without if(), lambdas and UDFs. #}
{% macro without_database(relation) -%}
    {{ return(relation.include(database=false)) }}
{%- endmacro %}

{% macro require_raw_schema() -%}
    {% if execute %}
        {% set present = run_query(
            "select table_name from information_schema.tables
            where table_catalog = current_database() and table_schema = 'raw'"
        ).columns[0].values() %}
        {% set sources = graph.sources.values() | selectattr('package_name', '==', 'kerbline') %}
        {% if 'warehouse_format' not in present %}
            {{ exceptions.raise_compiler_error(
                target.path ~ ' holds no study. Run kerbline demo or kerbline build first, or set KERBLINE_WAREHOUSE.'
            ) }}
        {% elif sources | rejectattr('name', 'in', present) | list %}
            {{ exceptions.raise_compiler_error(
                'An earlier Kerbline built ' ~ target.path ~ '. Run kerbline rebuild first, which upgrades it.'
            ) }}
        {% endif %}
    {% endif %}
{%- endmacro %}
