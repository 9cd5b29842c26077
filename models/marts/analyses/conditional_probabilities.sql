-- One row per series and wind sector of 30 degrees: how often the series is above its own upper quartile when
-- the wind comes from there. Winds below 1 m/s are left out (APART, section 5.6.4).
with series as (
    select
        c.study,
        c.site,
        c.station,
        c.quantity,
        c.interval_start,
        c.concentration
    from {{ ref('int_concentrations') }} as c
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    where q.kind in ('measured', 'size_range')
    union all by name
    select * exclude (factor, label, contribution, unit, is_spread) from {{ ref('pmf_contributions') }}
),

windy as not materialized (
    select
        s.*,
        floor(({{ rounded('i.wind_direction_deg') }} + 15) / 30)::integer % 12 * 30 as wind_from_deg
    from series as s
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    where {{ rounded('i.wind_speed_m_s') }} >= 1 and i.wind_direction_deg is not null
),

thresholds as (
    select
        study,
        site,
        station,
        quantity,
        quantile_cont(concentration, 0.75) as threshold
    from windy
    group by all
)

select
    study,
    site,
    station,
    quantity,
    wind_from_deg,
    count(*) as n_intervals,
    count(*) filter (where concentration > threshold + 1e-9 * abs(threshold)) as n_above,  -- Beyond rounding.
    if(n_intervals >= any_value(s.min_intervals), n_above / n_intervals, null) as probability
from windy
inner join thresholds using (study, site, station, quantity)
inner join {{ ref('stg_sites') }} as s using (study, site)
group by study, site, station, quantity, wind_from_deg
order by study, site, quantity, station, wind_from_deg
