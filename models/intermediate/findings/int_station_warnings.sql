-- One row per quantity and sign that its stations are swapped, or that one of its units is off by 1000,
-- throughout or for a time.
with signs as (
    select
        c.study,
        c.site,
        c.quantity,
        i.kerbside_station,
        i.background_station,
        date_trunc('week', i.local_start) as week_start,
        min(interval_start) as period_start,
        max(i.interval_end) as period_end,
        count(*) as n_intervals,
        avg((c.increment < 0)::integer) as negative_share
    from {{ ref('int_increments') }} as c
    inner join {{ ref('int_conditions') }} as i using (study, site, interval_start)
    inner join {{ ref('int_quantities') }} as q using (study, site, quantity)
    where q.kind in ('measured', 'size_range') and c.increment != 0
        and c.quantity != 'o3'  -- Traffic lowers ozone.
    group by c.study, c.site, c.quantity, i.kerbside_station, i.background_station, rollup(week_start)
    having negative_share > greatest(if(week_start is null, 0.7, 0.95), 0.5 + 1.5 / sqrt(n_intervals))
        and (week_start is null or n_intervals >= 48)
),

dated as not materialized (
    select
        c.*,
        i.local_start::date as local_date,
        i.interval_end,
        hash(study, site, c.quantity, c.station, local_date) as day_id
    from {{ ref('int_measured_concentrations') }} as c
    inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
),

-- Each day's upper decile, from ranks. A million days of quantile_cont would not fit in memory.
ranked as (
    select
        day_id,
        abs(concentration) as magnitude,
        1 - abs(row_number() over in_order - 1 - 0.9 * (count(*) over whole_day - 1)::double) as weight
    from dated
    window
        in_order as (partition by day_id order by abs(concentration)),
        whole_day as (in_order rows between unbounded preceding and unbounded following)
),

deciles as (
    select
        day_id,
        sum(weight * magnitude) as level
    from ranked
    where weight > 1e-9
    group by day_id
),

days as (
    select
        study,
        site,
        quantity,
        station,
        unit,
        local_date,
        day_id,
        [min(interval_start), max(interval_end)] as period
    from dated
    group by all
),

daily_levels as (
    select * from days
    inner join deciles using (day_id)
    where level > 0
),

stations as (
    select
        study,
        site,
        quantity,
        station,
        unit,
        quantile_disc(level, 0.5) as usual,
        if(max(level) / usual > usual / min(level), max(level), min(level)) as odd,
        arg_min(local_date, level) as low_date,
        arg_max(local_date, level) as high_date,
        arg_min(period, level) as low_period,
        arg_max(period, level) as high_period
    from daily_levels
    group by study, site, quantity, station, unit
),

-- NO can all but vanish for days, or at one station. A wrong unit of it still shows in NOx.
judged as (
    select
        s.*,
        s.quantity != 'no' and greatest(s.odd / s.usual, s.usual / s.odd) > 300 as changes,
        s.usual not between t.lowest and t.highest
        or (
            s.quantity != 'no'
            and s.usual > 300 * min(s.usual) over (partition by s.study, s.site, s.quantity)
        )
            as stands_out
    from stations as s
    left join {{ ref('typical_levels') }} as t using (quantity)
)

select
    study,
    site,
    quantity,
    'swapped_stations' as check_name,
    period_start,
    period_end,
    format('{} at {} and {}', quantity, kerbside_station, background_station) as subject,
    negative_share as value,
    format(
        '{} is lower at {} than at {}, its background, in {:.0f} % of the intervals{}. '
        || 'Check that the stations, their columns or the sectors are not swapped.',
        quantity, kerbside_station, background_station, 100 * negative_share,
        coalesce(' of the week from ' || week_start::date, '')
    ) as message
from signs
qualify row_number() over (partition by study, site, subject order by week_start nulls first) = 1
union all
select
    study,
    site,
    quantity,
    'unit' as check_name,
    if(changes, if(odd > usual, high_period[1], low_period[1]), null) as period_start,
    if(changes, if(odd > usual, high_period[2], low_period[2]), null) as period_end,
    format('{} at {}', quantity, station) as subject,
    if(changes, odd, usual) as value,
    format(
        '{} at {} usually reaches {:.3g} {} in a day, {}. Check for a unit that is off by 1000.',
        quantity, station, usual, unit,
        if(
            changes,
            format('but {:.3g} on {}', odd, if(odd > usual, high_date, low_date)),
            'which is far from usual levels or from the other station'
        )
    ) as message
from judged
where changes or stands_out
