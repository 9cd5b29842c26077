-- One row per site and interval, with no gaps from the first concentration to the last.
-- Intervals count from civil midnight. Those that divide an hour run evenly through a clock change;
-- longer ones follow the clock, so that a day has 23 or 25 hours.
with extents as (
    select
        s.study,
        s.site,
        s.time_zone,
        s.interval_s,
        min(m.start_utc) as first_utc,
        max(m.end_utc) as last_utc
    from {{ ref('stg_sites') }} as s
    inner join {{ ref('stg_measurements') }} as m using (study, site)
    where m.raw_table in ('instrument', 'spectra')
    group by all
),

civil_days as (
    select
        *,
        unnest(generate_series(
            date_trunc('day', first_utc) - interval 1 day, last_utc + interval 3 day, interval 1 day
        )) as midnight
    from extents
),

limits as (
    select
        * exclude (midnight),
        unnest(range(
            {{ to_utc('midnight', 'time_zone') }},
            {{ to_utc('midnight + interval 1 day', 'time_zone') }},
            to_seconds(interval_s)
        )) as interval_start
    from civil_days
    where 3600 % interval_s = 0
    union
    select
        d.* exclude (midnight),
        {{ to_utc('steps.civil', 'd.time_zone') }} as interval_start
    from civil_days as d,
        unnest(range(d.midnight, d.midnight + interval 1 day, to_seconds(d.interval_s))) as steps (civil)
    where 3600 % d.interval_s != 0
),

within_record as (
    select
        study,
        site,
        interval_start,
        lead(interval_start) over (partition by study, site order by interval_start) as interval_end,
        {{ to_civil('interval_start', 'time_zone') }} as local_start
    from limits
    qualify interval_end > first_utc and interval_start < last_utc
)

select
    *,
    row_number() over (partition by study, site order by interval_start) as position
from within_record
