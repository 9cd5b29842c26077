-- One row per site and interval: civil time, weather, traffic, and which station plays which role.
with means as (
    select
        study,
        site,
        interval_start,
        any_value(value) filter (where variable = 'wind_speed') as wind_speed_m_s,
        any_value(value) filter (where variable = 'temperature') as temperature_c,
        any_value(value) filter (where variable = 'relative_humidity') as relative_humidity_percent,
        any_value(value) filter (where variable = 'pressure') as pressure_hpa,
        any_value(value) filter (where variable = 'precipitation') as precipitation_mm_h,
        -- Counters give an empty lane the speed 0.
        coalesce(
            avg(value) filter (where variable = 'traffic_speed' and value > 0),
            any_value(value) filter (where variable = 'traffic_speed')
        ) as traffic_speed_km_h
    from {{ ref('int_means') }}
    where raw_table != 'instrument'
    group by all
),

conditions as (
    select * exclude (is_contradictory)
    from {{ ref('int_intervals') }}
    left join {{ ref('int_wind_directions') }} using (study, site, interval_start)
    left join {{ ref('int_traffic') }} using (study, site, interval_start)
    left join means using (study, site, interval_start)
),

-- A direction on the limit between two sectors goes to the one that begins there.
roles as (
    select
        c.study,
        c.site,
        c.interval_start,
        p.kerbside_station,
        p.background_station
    from conditions as c
    inner join {{ ref('stg_pairings') }} as p using (study, site)
    where p.from_deg is null or {{ in_sector('c.wind_direction_deg', 'p') }}
    qualify row_number() over (
            partition by c.study, c.site, c.interval_start
            order by {{ past('c.wind_direction_deg', 'p.from_deg') }}
        ) = 1
)

select
    c.*,
    r.kerbside_station,
    r.background_station,
    c.hdv_per_h / nullif(c.ldv_per_h + c.hdv_per_h, 0) as hdv_share,
    case
        when h.local_date is not null then 'holiday'
        when isodow(c.main_date) = 6 then 'saturday'
        when isodow(c.main_date) = 7 then 'sunday'
        when c.main_date is not null then 'workday'
    end as day_type
from conditions as c
left join roles as r using (study, site, interval_start)
left join {{ ref('stg_holidays') }} as h
    on c.study = h.study and c.site = h.site and c.main_date = h.local_date
