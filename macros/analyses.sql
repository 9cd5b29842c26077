{# A group's rows as one flat list, for python_udfs/bindings/analyses.py. The UDF sorts them by `time`, which costs
   far less than an ordered list for each column. #}
{% macro packed(time, columns) -%}
    flatten(list([epoch({{ time }}), {{ columns | join(', ') }}]::double[]))
{%- endmacro %}

{% macro day_number(local_start) -%}
    ({{ local_start }}::date - date '1970-01-01')
{%- endmacro %}

{# Which of eight sectors a direction lies in, from 0 for north. A limit goes to the sector that begins there. #}
{% macro sector_number(direction) -%}
    (floor(({{ rounded(direction) }} + 22.5) / 45)::integer % 8)
{%- endmacro %}

{% macro sector_name(number) -%}
    ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'][{{ number }} + 1]
{%- endmacro %}

{# The rows of int_estimator_inputs, size bins aside. #}
{% macro factor_inputs() -%}
    select x.* from {{ ref('int_estimator_inputs') }} as x
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    where q.kind != 'size_bin' and {{ in_batch('x.quantity') }}
{%- endmacro %}

{# One row per series, station, quantity and interval, size bins aside: each station, the increment and the traffic. #}
{% macro observed_series() -%}
    select c.study, c.site, 'station' as series, c.station, c.quantity, c.unit, c.interval_start,
        c.concentration as value, c.is_spread
    from {{ ref('concentrations') }} as c
    left join {{ ref('quantities') }} as q using (study, site, quantity)
    -- A bin that only one station measures is not among the quantities.
    where coalesce(q.kind != 'size_bin', not regexp_matches(c.quantity, '_bin_[0-9]+p[0-9]+$'))
        and {{ in_batch('c.quantity') }}
    union all
    select c.study, c.site, 'increment', 'pair', c.quantity, c.unit, c.interval_start, c.increment, c.is_spread
    from {{ ref('increments') }} as c
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    where q.kind != 'size_bin' and {{ in_batch('c.quantity') }}
    {% for name, flow in {'ldv': 'ldv_per_h', 'hdv': 'hdv_per_h', 'vehicles': 'ldv_per_h + hdv_per_h'}.items() %}
        union all
        select study, site, 'traffic', 'site', '{{ name }}', '1/h', interval_start, {{ flow }}, false
        from {{ ref('intervals') }}
        where {{ flow }} is not null and {{ in_batch("'" ~ name ~ "'") }}
    {% endfor %}
{%- endmacro %}

{# The quantities of an analysis by size: all but the bins of other moments than number. #}
{% macro sized_quantities() -%}
    select study, site, quantity, kind,
        if(kind = 'size_bin', sqrt(size_min_nm * size_max_nm), null) as diameter_nm
    from {{ ref('quantities') }}
    where (kind != 'size_bin' or moment = 'number') and {{ in_batch() }}
{%- endmacro %}
