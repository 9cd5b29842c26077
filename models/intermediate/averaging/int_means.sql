-- One row per series and interval that it covers well enough: the mean, weighted by overlap.
-- Counts are rates by now, so a row longer than the interval is spread evenly over it.
with sums as (
    select
        m.series_id,
        o.interval_start,
        sum(m.value * o.share_of_interval) as weighted_sum,
        sum(o.share_of_interval) as share,
        sum(o.overhang * o.share_of_interval) as weighted_overhang
    from {{ ref('int_measurements') }} as m
    inner join {{ ref('int_overlaps') }} as o using (site_id, start_utc, end_utc)
    anti join {{ ref('int_excluded_values') }} using (series_id, start_utc, end_utc)
    where m.flag is null and m.variable not in ('wind_direction', 'size distribution')
    group by all
),

series as (
    select distinct
        study,
        site,
        raw_table,
        variable,
        series,
        standard_unit,
        series_id
    from {{ ref('stg_source_columns') }}
)

select
    c.* exclude (series_id),
    x.interval_start,
    x.weighted_sum / x.share as value,
    least({{ rounded('x.share') }}, 1) as coverage,
    {{ is_spread('x.weighted_overhang / x.share') }} as is_spread
from sums as x
inner join series as c using (series_id)
inner join {{ ref('stg_sites') }} as s using (study, site)
-- A minute with no vehicle has no speed, and is no gap.
where coverage >= {{ rounded('s.min_coverage') }} or c.variable = 'traffic_speed'
