-- The pieces of a concentration's span, over the intervals that it touches, add up to the span.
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
)

select s.*
from spans as s
left join pieces as p using (site_id, start_utc, end_utc)
where abs(coalesce(p.seconds, 0) - epoch(s.end_utc - s.start_utc)) > 1e-3
