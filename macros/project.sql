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
    {% if execute and not adapter.get_relation(target.database, 'raw', 'warehouse_format') %}
        {{ exceptions.raise_compiler_error(
            target.path ~ ' holds no study. Run kerbline demo or kerbline build first, or set KERBLINE_WAREHOUSE.'
        ) }}
    {% endif %}
    {% for table in (graph.sources.values() if execute else []) if table.package_name == 'kerbline' %}
        {% if not adapter.get_relation(target.database, 'raw', table.name) %}
            {{ exceptions.raise_compiler_error(
                'An earlier Kerbline built ' ~ target.path ~ '. Run kerbline rebuild first, which upgrades it.'
            ) }}
        {% endif %}
    {% endfor %}
{%- endmacro %}
