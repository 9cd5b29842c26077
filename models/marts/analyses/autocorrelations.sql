-- One row per site, station and quantity or number bin: the persistent, daily and weekly parts of the
-- concentration's autocorrelation (Klose et al. 2009, eq. 5). Lags follow the civil clock, as traffic does.
{{ batched_by_quantity() }}

with sized as (
    {{ sized_quantities() }}
),

fits as materialized (
    select
        study,
        site,
        c.station,
        c.quantity,
        q.diameter_nm,
        count(*) as n_intervals,
        bool_or(c.is_spread) as is_spread,
        autocorrelation_parts(
            {{ packed('interval_start', ['epoch(i.local_start)', 'c.concentration']) }},
            any_value(s.interval_s)
        ) as fit
    from {{ ref('concentrations') }} as c
    inner join sized as q using (study, site, quantity)
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    where {{ in_batch('c.quantity') }}
    group by study, site, c.station, c.quantity, q.diameter_nm
)

select
    * exclude (is_spread, fit),
    {% for name in ['persistent', 'daily', 'weekly', 'decay_time_d', 'persistent_integral_d',
        'daily_integral_d', 'weekly_integral_d', 'r_squared'] %}
        fit['{{ name }}'] as {{ name }},
    {% endfor %}
    if(persistent is not null and is_spread, 'coarser_than_interval', fit['status']) as status
from fits
order by study, site, station, diameter_nm nulls first, quantity
