-- One row per interval that touches an excluded period, station and quantity. A row with no quantity stands
-- for all that the station measures, and one with no station either for the whole interval.
with periods as (
    {{ excluded_spans() }}
),

stations as (
    select
        study,
        site,
        series as station
    from {{ ref('stg_source_columns') }}
    where raw_table = 'instrument'
    union
    select
        study,
        site,
        station
    from {{ ref('stg_spectrum_sources') }}
),

at_stations as (
    select
        p.* exclude (station),
        s.station
    from periods as p
    left join stations as s
        on p.study = s.study and p.site = s.site
            and coalesce(p.station, if(p.quantity is null, null, s.station)) = s.station
)

select distinct
    study,
    site,
    i.interval_start,
    p.station,
    p.quantity,
    coalesce(p.station in (i.kerbside_station, i.background_station), false) as is_paired
from {{ ref('int_conditions') }} as i
inner join at_stations as p using (study, site)
where {{ touches('p', 'i.interval_start', 'i.interval_end') }}
