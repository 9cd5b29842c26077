{# A table is replaced in one statement. dbt's own way, by a copy and two renames, is slow for many
   small tables, and DuckDB's transaction makes this as safe. #}
{% materialization table, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') -%}
        {{ begin_table(relation) }} (
            {{ compiled_code }}
        );
    {%- endcall %}
    {{ run_hooks(post_hooks) }}
    {% do persist_docs(relation, model) %}
    {{ adapter.commit() }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# dbt's own looks the table's columns up twice first, which takes longer than most models do. #}
{% macro duckdb__persist_docs(relation, model, for_relation, for_columns) %}
    {%- set has_own = for_relation and config.persist_relation_docs() and model.description -%}
    {%- set columns = model.columns.values() | list if for_columns and config.persist_column_docs() else [] -%}
    {% if has_own or columns %}
        {% call statement('comments') -%}
            {{ alter_relation_comment(relation, model.description) if has_own }}
            {% for column in columns %}
                comment on column {{ relation }}.{{ adapter.quote(column.name) }}
                is {{ duckdb_escape_comment(column.description) }};
            {% endfor %}
        {%- endcall %}
    {% endif %}
{% endmacro %}
