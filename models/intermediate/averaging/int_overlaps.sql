-- One row per distinct span of measurement and interval that it touches, with the time that they share.
with intervals as (
    select
        i.*,
        s.site_id
    from {{ ref('int_intervals') }} as i
    inner join {{ ref('stg_sites') }} as s using (study, site)
),

spans as (
    select distinct
        site_id,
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
    asof left join intervals as first_one
        on s.site_id = first_one.site_id and s.start_utc >= first_one.interval_start
    asof join intervals as last_one
        on s.site_id = last_one.site_id and s.end_utc > last_one.interval_start
)

select
    i.study,
    i.site,
    site_id,
    t.start_utc,
    t.end_utc,
    i.interval_start,
    {{ share_of_interval('t', 'i') }} as share_of_interval,
    {{ overhang('t', 'i', 'share_of_interval') }} as overhang
from touched as t
inner join intervals as i using (site_id, position)
where t.start_utc < i.interval_end
