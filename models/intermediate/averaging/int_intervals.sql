-- One row per site and interval, with no gaps from the first concentration to the last.
-- Intervals count from civil midnight. Those that divide an hour run evenly through a clock change;
-- longer ones follow the clock, so that a day has 23 or 25 hours.
-- Where a site follows its samples, each is an interval, and the pauses between them are none.
with followed as (
    select distinct
        study,
        site,
        json_extract_string(k.value, '$') as variable,
        p.kerbside_station as series
    from {{ ref('stg_settings') }} as k
    inner join {{ ref('stg_pairings') }} as p using (study, site)
    where k.key = 'interval.samples_of'
),

-- A sample that was flagged has still been taken, and may have given other quantities.
spans as (
    select
        study,
        site,
        series,
        m.start_utc,
        max(m.end_utc) as end_utc,
        count(*) over (partition by study, site, series) as n_samples
    from {{ ref('stg_measurements') }} as m
    inner join followed using (study, site, variable, series)
    where m.end_utc > m.start_utc
    group by study, site, series, m.start_utc
),

-- Of several stations that can be downwind, the one with the most samples leads.
samples as materialized (
    select
        study,
        site,
        start_utc as interval_start,
        least(end_utc, lead(start_utc) over in_time) as interval_end,
        epoch(start_utc - lag(end_utc) over in_time) / epoch(end_utc - start_utc) as pause
    from spans
    window in_time as (partition by study, site, series order by start_utc)
    qualify rank() over (partition by study, site order by n_samples desc, series asc) = 1
),

extents as (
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
        interval_s,
        interval_start,
        lead(interval_start) over (partition by study, site order by interval_start) as interval_end,
        {{ to_civil('interval_start', 'time_zone') }} as local_start
    from limits
    qualify interval_end > first_utc and interval_start < last_utc
),

both_kinds as (
    select
        * exclude (interval_s),
        row_number() over (partition by study, site order by interval_start) as position,
        interval_s::double as civil_length_s,
        false as is_sample
    from within_record
    anti join samples using (study, site)
    union all by name
    select
        study,
        site,
        x.interval_start,
        x.interval_end,
        {{ to_civil('x.interval_start', 's.time_zone') }} as local_start,
        -- A pause of over a tenth of a sample skips positions: the samples around it are no neighbours.
        (sum(1 + greatest(ceil(x.pause - 0.1), 0)) over in_time)::bigint as position,
        if(
            x.interval_end - x.interval_start > interval 2 hour,
            epoch({{ to_civil('x.interval_end', 's.time_zone') }} - local_start),
            epoch(x.interval_end - x.interval_start)
        ) as civil_length_s,
        true as is_sample
    from samples as x
    inner join {{ ref('stg_sites') }} as s using (study, site)
    window in_time as (partition by study, site order by x.interval_start)
)

select
    *,
    -- The day that holds most of the interval. A sample of several days has none.
    if(civil_length_s > 26 * 3600, null, (local_start + to_seconds(civil_length_s / 2 - 1e-3))::date)
        as main_date
from both_kinds
