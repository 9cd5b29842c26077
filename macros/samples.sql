{# What makes a Sample (python_udfs/estimators/sample.py), from rows of int_estimator_inputs. #}
{% macro packed_sample() -%}
    {%- set columns = [
        'signal', 'exposure / (ldv_per_h + hdv_per_h)', 'ldv_per_h', 'hdv_per_h', 'is_selected::double',
        day_number('local_start') ~ '::double', 'position::double', 'previous_signal'
    ] -%}
    {{ packed('interval_start', columns) }}
{%- endmacro %}
