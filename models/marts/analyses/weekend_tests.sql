-- One row per site, series, station and quantity: workdays against weekends and holidays (Nickel et al.).
with observed as (
    {{ observed_series() }}
),

days as (
    select
        study,
        site,
        x.series,
        x.station,
        x.quantity,
        x.unit,
        i.main_date as local_date,
        i.day_type = 'workday' as is_workday,
        fsum(x.value * (i.civil_length_s / s.interval_s)) / fsum(i.civil_length_s / s.interval_s) as mean,
        bool_or(x.is_spread) as is_spread,
        -- The mean of part of a day would carry the daily cycle into the test.
        sum(i.civil_length_s) / 86400 >= least(any_value(s.min_coverage), 23 / 24) as is_covered
    from observed as x
    inner join {{ ref('int_conditions') }} as i using (study, site, interval_start)
    inner join {{ ref('stg_sites') }} as s using (study, site)
    where i.main_date is not null
    group by all
),

tested as materialized (
    select
        study,
        site,
        series,
        station,
        quantity,
        unit,
        count(*) filter (where is_covered and is_workday) as n_workdays,
        count(*) filter (where is_covered and not is_workday) as n_weekend_days,
        favg(mean) filter (where is_covered and is_workday) as workday_mean,
        favg(mean) filter (where is_covered and not is_workday) as weekend_mean,
        bool_or(is_spread) as is_spread,
        weekend_test(flatten(list([epoch(local_date), if(is_covered, is_workday::integer, null), mean])))
            as test
    from days
    group by study, site, series, station, quantity, unit
)

select
    * exclude (is_spread, test),
    if(workday_mean > 0, weekend_mean / workday_mean, null) as weekend_to_workday,
    test['p_value'] as p_value,
    if(p_value is not null and is_spread, 'coarser_than_interval', test['status']) as status
from tested
order by study, site, series, station, quantity
