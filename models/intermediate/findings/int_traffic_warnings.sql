-- One row per sign of a faulty count: a heavy share that drifts, directions that disagree, a count added
-- twice, or classes that contradict their total.
-- Shares are those of workdays, by month, or by week in a campaign of under three months.
with workdays as (
    select
        f.*,
        i.local_start,
        i.interval_end,
        epoch(i.interval_end - i.interval_start) / 3600 as hours,
        max(i.local_start) over whole - min(i.local_start) over whole >= interval 90 day as is_long
    from {{ ref('int_direction_flows') }} as f
    inner join {{ ref('int_conditions') }} as i using (study, site, interval_start)
    where i.day_type = 'workday'
    window whole as (partition by f.study, f.site)
),

shares as (
    select
        study,
        site,
        direction,
        if(is_long, strftime(local_start, '%Y-%m'), strftime(local_start, 'week %V of %G')) as period,
        min(interval_start) as period_start,
        max(interval_end) as period_end,
        sum(hdv_per_h) / sum(vehicles_per_h) as share
    from workdays
    group by all
    having sum(hours) >= 48 and sum(vehicles_per_h * hours) >= 2000
),

drifts as (
    select
        study,
        site,
        direction,
        min(share) as low,
        max(share) as high,
        arg_min(period, share) as low_period,
        arg_max(period, share) as high_period,
        least(arg_min(period_start, share), arg_max(period_start, share)) as drift_start,
        greatest(arg_min(period_end, share), arg_max(period_end, share)) as drift_end
    from shares
    group by all
),

opposites as (
    select
        a.study,
        a.site,
        a.direction as one,
        b.direction as other,
        avg(a.vehicles_per_h) as one_flow,
        avg(b.vehicles_per_h) as other_flow,
        avg(a.hdv_per_h) / nullif(one_flow, 0) as one_share,
        avg(b.hdv_per_h) / nullif(other_flow, 0) as other_share
    from {{ ref('int_direction_flows') }} as a
    inner join {{ ref('int_direction_flows') }} as b using (study, site, interval_start)
    where a.direction < b.direction
    group by a.study, a.site, a.direction, b.direction
    having count(*) >= 24
),

twins as (
    select
        a.study,
        a.site,
        a.series as one,
        b.series as other,
        avg((abs(a.value - b.value) <= 0.001 * a.value)::integer) as equal_share
    from {{ ref('int_means') }} as a
    inner join {{ ref('int_means') }} as b using (study, site, variable, interval_start)
    where a.variable in ('ldv', 'hdv', 'vehicles') and a.series < b.series and a.value > 0
    group by all
    having count(*) >= 24
),

contradictions as (
    select
        study,
        site,
        min(t.interval_start) filter (where is_contradictory) as period_start,
        max(t.interval_start) filter (where is_contradictory) as interval_start,
        count(*) filter (where is_contradictory) as n_intervals,
        avg(is_contradictory::integer) as share
    from {{ ref('int_traffic') }} as t
    group by study, site
    having bool_or(is_contradictory)
)

select
    study,
    site,
    'heavy_share_drift' as check_name,
    drift_start as period_start,
    drift_end as period_end,
    direction as subject,
    high - low as value,
    format(
        'the heavy share of the counts ''{}'' drifts from {:.1f} % ({}) to {:.1f} % ({}) on workdays. '
        || 'If the counter miscounts lorries, the dilution and every factor are wrong.',
        direction, 100 * low, low_period, 100 * high, high_period
    ) as message
from drifts
where high > 1.8 * low and high - low > 0.02
union all by name
select
    study,
    site,
    'directions_disagree' as check_name,
    format('{} and {}', one, other) as subject,
    one_flow / nullif(other_flow, 0) as value,
    format(
        'the counts ''{}'' ({:.0f} veh/h{}) and ''{}'' ({:.0f} veh/h{}) disagree. Check both counters. '
        || 'If they are lanes of one direction, give them the same direction.',
        one, one_flow, coalesce(format(', {:.1f} % heavy', 100 * one_share), ''),
        other, other_flow, coalesce(format(', {:.1f} % heavy', 100 * other_share), '')
    ) as message
from opposites
where greatest(one_flow, other_flow) > 1.5 * least(one_flow, other_flow)
    or abs(one_share - other_share) > greatest(0.5 * least(one_share, other_share), 0.02)
union all by name
select
    study,
    site,
    'counted_twice' as check_name,
    format('{} and {}', one, other) as subject,
    equal_share as value,
    format(
        'the counts ''{}'' and ''{}'' are the same, and were added. Remove one if it is a copy.', one, other
    )
        as message
from twins
where equal_share > 0.9
union all by name
select
    study,
    site,
    'class_sum' as check_name,
    c.period_start,
    i.interval_end as period_end,
    'ldv, hdv and vehicles' as subject,
    c.share as value,
    format(
        'the light and heavy counts contradict the total in {} intervals, which were left out. '
        || 'Check that each has all its lanes.',
        c.n_intervals
    ) as message
from contradictions as c
inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
