-- One row per spectrum, group of intervals, moment and common bin: statistics of the density in log10(Dp).
{{ batched_by_quantity(bin=3, other=0) }}

with labelled as (
    select
        i.study,
        i.site,
        i.interval_start,
        i.day_type,
        hour(i.local_start) as start_hour,
        -- A longer interval belongs to no hour, and one that spans dawn or dusk to neither part of the day.
        if(s.interval_s <= 3600, start_hour::varchar, null) as hour_of_day,
        case
            when {{ within_hours('i.local_start', 's.interval_s', 's.day_from_hour', 's.day_to_hour') }}
                then 'day'
            when {{ within_hours('i.local_start', 's.interval_s', 's.day_to_hour', 's.day_from_hour') }}
                then 'night'
        end as part_of_day,
        {{ sector_name(sector_number('i.wind_direction_deg')) }} as wind_sector
    from {{ ref('intervals') }} as i
    inner join {{ source('raw', 'sites') }} as s using (study, site)
),

grouped as (
    select
        x.study,
        x.site,
        x.spectrum,
        x.station,
        {% for name in ['day_type', 'part_of_day', 'hour_of_day', 'wind_sector'] %}
            if(grouping(l.{{ name }}) = 1, 'all', l.{{ name }}) as {{ name }},
        {% endfor %}
        x.moment,
        x.diameter_nm,
        count(*) as n_intervals,
        avg(x.density) as mean,
        quantile_cont(x.density, [0.05, 0.25, 0.5, 0.75, 0.95]) as percentiles
    from {{ ref('int_spectra') }} as x
    inner join labelled as l using (study, site, interval_start)
    group by
        x.study, x.site, x.spectrum, x.station, x.moment, x.diameter_nm,
        grouping sets (  -- noqa: PRS, LT02
            (),
            (l.day_type),
            (l.part_of_day),
            (l.hour_of_day),
            (l.wind_sector),
            (l.day_type, l.part_of_day),
            (l.day_type, l.hour_of_day)
        )
)

select
    * exclude (percentiles),
    percentiles[1] as p05,
    percentiles[2] as p25,
    percentiles[3] as median,
    percentiles[4] as p75,
    percentiles[5] as p95,
    if(moment = 'number', '1/cm3', 'um3/cm3') as unit
from grouped
where part_of_day is not null and hour_of_day is not null and wind_sector is not null
order by study, site, spectrum, station, day_type, part_of_day, hour_of_day, wind_sector, moment, diameter_nm
