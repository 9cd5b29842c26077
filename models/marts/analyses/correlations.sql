-- One row per site, series, quantity and variable that it is set against, over the usable intervals
-- (Wang et al. 2009, Table 4 and Fig. 14; Nickel et al., Figs. 4 and 5).
{{ batched_by_quantity(other=2) }}
{% set others = {
    'nox': 'x.nox',
    'ldv': 'i.ldv_per_h',
    'hdv': 'i.hdv_per_h',
    'vehicles': 'i.ldv_per_h + i.hdv_per_h',
    'wind_speed': 'i.wind_speed_m_s',
    'temperature': 'i.temperature_c',
    'relative_humidity': 'i.relative_humidity_percent',
} %}
with sized as (
    {{ sized_quantities() }}
),

nox as (
    select * from {{ ref('increments') }}
    where quantity = 'nox'
),

observed as (
    {% for series in ['increment', 'kerbside'] %}
        {{ 'union all' if not loop.first }}
        select
            study,
            site,
            '{{ series }}' as series,
            c.quantity,
            q.diameter_nm,
            interval_start,
            c.is_spread,
            c.{{ series }} as value,
            nox.{{ series }} as nox
        from {{ ref('increments') }} as c
        inner join sized as q using (study, site, quantity)
        left join nox using (study, site, interval_start)
        where {{ in_batch('c.quantity') }} and {{ 'true' if loop.first else "q.kind != 'size_bin'" }}
    {% endfor %}
),

found as materialized (
    select
        study,
        site,
        x.series,
        x.quantity,
        x.diameter_nm,
        bool_or(x.is_spread) as is_spread,
        correlate(
            {{ packed('interval_start', ['x.value'] + others.values() | list) }},
            {{ others | length }},
            any_value(s.min_intervals)
        ) as results
    from observed as x
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    inner join {{ ref('selection') }} as chosen using (study, site, interval_start)
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    where chosen.is_usable
    group by study, site, x.series, x.quantity, x.diameter_nm
),

listed as (
    select
        * exclude (results),
        unnest({{ others | list }}) as against,
        unnest(results) as result
    from found
)

select
    study,
    site,
    series,
    quantity,
    diameter_nm,
    against,
    result['pearson_r'] as pearson_r,
    result['kendall_tau'] as kendall_tau,
    result['n_intervals'] as n_intervals,
    case
        when n_intervals = 0 then 'not_measured'
        when result['status'] = 'ok' and is_spread then 'coarser_than_interval'
        else result['status']
    end as status
from listed
where quantity != against
order by study, site, series, against, diameter_nm nulls first, quantity
