{# Whether a PMF factor with this label holds the tracers of a source. #}
{% macro holds_source(label, source) -%}
    if({{ source }} = 'resuspension', {{ label }} = 'resuspension', {{ label }} in ('brake_wear', 'exhaust', 'traffic'))
{%- endmacro %}
