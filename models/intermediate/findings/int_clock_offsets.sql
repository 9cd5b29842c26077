-- One row per pair of series and season in which they agree clearly better when one is moved by whole hours.
-- Changes from hour to hour are compared, since the levels are alike at any small lag. Summer and winter
-- time are taken apart, because a wrong zone is often wrong in only one of them.
with compared as (
    select * from {{ ref('quantities') }}
    where not {{ is_reactive('quantity') }}
        and (kind = 'measured' or (kind = 'size_range' and moment = 'number'))
),

series as (
    select
        study,
        site,
        interval_start,
        'traffic' as name,
        ldv_per_h + hdv_per_h as value
    from {{ ref('intervals') }}
    union all
    select
        study,
        site,
        interval_start,
        unnest([quantity || ' increment', 'kerbside ' || quantity, 'background ' || quantity]) as name,
        unnest([increment, kerbside, background]) as value
    from {{ ref('increments') }}
    semi join compared using (study, site, quantity)
    where not is_spread
),

pairs as (
    select distinct
        study,
        site,
        unnest([quantity || ' increment', 'kerbside ' || quantity]) as name,
        unnest([if(quantity = 'nox', 'traffic', 'nox increment'), 'background ' || quantity]) as reference
    from compared
),

hourly as (
    select
        s.study,
        s.site,
        s.name,
        i.local_start - i.interval_start as utc_offset,
        date_trunc('hour', s.interval_start) as hour,
        avg(s.value) as value
    from series as s
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    group by all
),

-- Ranks, so that a few spikes do not decide.
changes as (
    select
        now.study,
        now.site,
        now.name,
        now.utc_offset,
        now.hour,
        percent_rank()
            over (partition by now.study, now.site, now.name order by now.value - earlier.value)
            as change
    from hourly as now
    inner join hourly as earlier
        on now.study = earlier.study and now.site = earlier.site and now.name = earlier.name
            and now.hour = earlier.hour + interval 1 hour
    where now.value - earlier.value is not null
),

moved as (
    select
        a.*,
        p.reference,
        lags.lag_h,
        a.hour - to_hours(lags.lag_h) as reference_hour
    from changes as a
    inner join pairs as p using (study, site, name)
    cross join range(-12, 13) as lags (lag_h)
),

correlations as (
    select
        a.study,
        a.site,
        a.name,
        a.reference,
        a.utc_offset,
        a.lag_h,
        count(*) as n_hours,
        corr(a.change, b.change) as r
    from moved as a
    inner join changes as b
        on a.study = b.study and a.site = b.site and a.reference = b.name and a.reference_hour = b.hour
    group by all
    having n_hours >= 48 and isfinite(r)
),

best as (
    select
        study,
        site,
        name,
        reference,
        utc_offset,
        arg_max(lag_h, r) as best_lag_h,
        max(r) as best_r,
        any_value(r) filter (where lag_h = 0) as own_r,
        min(n_hours) as fewest_hours
    from correlations
    group by all
)

select
    study,
    site,
    'clock_offset' as check_name,
    format('{} against {} at UTC{:+g}', name, reference, epoch(utc_offset) / 3600) as subject,
    best_lag_h::double as value,
    format(
        'the {} follows the {} best if moved {} h {} (r {:.2f} against {:.2f}, '
        || 'while civil time is UTC{:+g}). Check zone and marks of both sources.',
        name, reference, abs(best_lag_h), if(best_lag_h > 0, 'earlier', 'later'), best_r, own_r,
        epoch(utc_offset) / 3600
    ) as message
from best
-- Series that mirror each other, as swapped stations do, agree a little at the next lag.
where best_r > greatest(0.2, 5 / sqrt(fewest_hours), -own_r)
    and best_r - own_r > greatest(0.05, 3 / sqrt(fewest_hours))
