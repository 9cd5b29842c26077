-- One row per series and interval that it covers well enough: the mean, weighted by overlap.
-- Counts are rates by now, so a row longer than the interval is spread evenly over it.
select
    m.study,
    m.site,
    m.raw_table,
    m.variable,
    m.series,
    m.standard_unit,
    o.interval_start,
    sum(m.value * o.share_of_interval) / sum(o.share_of_interval) as value,
    least({{ rounded('sum(o.share_of_interval)') }}, 1) as coverage,
    max(epoch(m.end_utc - m.start_utc)) > 1.1 * any_value(s.interval_s) as is_spread
from {{ ref('int_measurements') }} as m
inner join {{ ref('int_overlaps') }} as o using (study, site, start_utc, end_utc)
inner join {{ source('raw', 'sites') }} as s using (study, site)
where m.flag is null and m.variable not in ('wind_direction', 'size distribution')
group by all
-- A minute with no vehicle has no speed, and is no gap.
having coverage >= {{ rounded('any_value(s.min_coverage)') }} or m.variable = 'traffic_speed'
