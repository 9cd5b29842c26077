-- One row per distinct span of measurement and interval that it touches, with the time that they share.
with numbered as (
    select
        *,
        row_number() over (partition by study, site order by interval_start) as position
    from {{ ref('int_intervals') }}
),

spans as (
    select distinct
        study,
        site,
        start_utc,
        end_utc
    from {{ ref('int_measurements') }}
    where flag is null
),

-- Finding each span's first and last interval is linear; a join on overlap would be quadratic.
touched as (
    select
        s.*,
        unnest(generate_series(coalesce(first_one.position, 1), last_one.position)) as position
    from spans as s
    asof left join numbered as first_one
        on s.study = first_one.study and s.site = first_one.site and s.start_utc >= first_one.interval_start
    asof join numbered as last_one
        on s.study = last_one.study and s.site = last_one.site and s.end_utc > last_one.interval_start
)

select
    t.study,
    t.site,
    t.start_utc,
    t.end_utc,
    i.interval_start,
    epoch(least(t.end_utc, i.interval_end) - greatest(t.start_utc, i.interval_start))
    / epoch(i.interval_end - i.interval_start) as share_of_interval
from touched as t
inner join numbered as i using (study, site, position)
where t.start_utc < i.interval_end
