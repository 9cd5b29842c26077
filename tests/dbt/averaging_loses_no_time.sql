-- The pieces of a concentration's span, over the intervals that it touches, add up to the span. Only the
-- pauses between samples may take from it.
with spans as (
    select distinct
        site_id,
        start_utc,
        end_utc
    from {{ ref('int_measurements') }}
    where flag is null and raw_table = 'instrument'
),

pieces as (
    select
        o.site_id,
        o.start_utc,
        o.end_utc,
        sum(o.share_of_interval * epoch(i.interval_end - i.interval_start)) as seconds
    from {{ ref('int_overlaps') }} as o
    inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
    group by all
),

sampled as (
    select distinct s.site_id
    from {{ ref('int_intervals') }} as i
    inner join {{ ref('stg_sites') }} as s using (study, site)
    where i.is_sample
)

select
    s.*,
    coalesce(p.seconds, 0) - epoch(s.end_utc - s.start_utc) as gained_s
from spans as s
left join pieces as p using (site_id, start_utc, end_utc)
where gained_s > 1e-3 or (gained_s < -1e-3 and s.site_id not in (select sampled.site_id from sampled))
