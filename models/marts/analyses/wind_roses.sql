-- One row per site, series, station, quantity, wind sector and class of wind speed, before any selection.
with observed as (
    {{ observed_series() }}
    union all by name
    select
        study,
        site,
        'wind' as series,
        'site' as station,
        'wind_speed' as quantity,
        'm/s' as unit,
        interval_start,
        wind_speed_m_s as value
    from {{ ref('intervals') }}
),

winds as (
    select
        study,
        site,
        interval_start,
        {{ rounded('wind_speed_m_s') }} as speed,
        case
            when speed < 0.5 or wind_steadiness = 0 then 'calm'
            else {{ sector_name(sector_number('wind_direction_deg')) }}
        end as wind_sector,
        case
            when speed < 2 then '0 to 2'
            when speed < 4 then '2 to 4'
            when speed < 6 then '4 to 6'
            when speed >= 6 then '6 or more'
            else 'unknown'
        end as speed_class_m_s
    from {{ ref('intervals') }}
    -- Calms from times when the vane gave nothing would inflate their share.
    where wind_steadiness is not null
),

petals as (
    select
        study,
        site,
        x.series,
        x.station,
        x.quantity,
        w.wind_sector,
        coalesce(w.speed_class_m_s, 'all') as speed_class_m_s,
        x.unit,
        favg(x.value) as mean,
        count(*) as n_intervals
    from observed as x
    inner join winds as w using (study, site, interval_start)
    where x.series != 'traffic'
    group by study, site, x.series, x.station, x.quantity, x.unit, w.wind_sector, rollup(w.speed_class_m_s)
)

select
    *,
    n_intervals / sum(n_intervals) over rose as share
from petals
window rose as (partition by study, site, series, station, quantity, speed_class_m_s = 'all')
order by study, site, series, station, quantity, wind_sector, speed_class_m_s
