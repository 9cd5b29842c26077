{# Both take and give plain timestamps, whatever the session's time zone. #}
{% macro to_civil(utc, zone) -%}
    timezone({{ zone }}, timezone('UTC', {{ utc }}))
{%- endmacro %}

{% macro to_utc(civil, zone) -%}
    timezone('UTC', timezone({{ zone }}, {{ civil }}))
{%- endmacro %}

{# Whether an interval lies wholly within civil hours, which may run over midnight. #}
{% macro within_hours(local_start, interval_s, from_hour, to_hour) -%}
    ({{ to_hour }} - {{ from_hour }} = 24
        or {{ past('epoch(' ~ local_start ~ '::time) / 3600', from_hour, 24) }} + {{ interval_s }} / 3600
        <= {{ to_hour }} - {{ from_hour }} + if({{ to_hour }} < {{ from_hour }}, 24, 0) + 1e-6)
{%- endmacro %}

{# The part of an interval that a measurement covers. It is negative if they lie apart. #}
{% macro share_of_interval(measurement, interval) -%}
    (
        epoch_us(least({{ measurement }}.end_utc, {{ interval }}.interval_end))
        - epoch_us(greatest({{ measurement }}.start_utc, {{ interval }}.interval_start))
    ) / (epoch_us({{ interval }}.interval_end) - epoch_us({{ interval }}.interval_start))
{%- endmacro %}
