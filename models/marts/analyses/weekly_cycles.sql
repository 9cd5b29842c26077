-- One row per site, series, station, quantity, day of the week and civil hour, before any selection.
with observed as (
    {{ observed_series() }}
),

-- A sample stands for the whole hours that it has of its main day.
labelled as (
    select
        i.study,
        i.site,
        i.interval_start,
        if(i.day_type = 'holiday', 8, isodow(i.main_date))::integer as day_number,
        epoch(i.local_start - i.main_date::timestamp) / 3600 as hours_in,
        i.civil_length_s / 3600 as hours,
        greatest(if(hours <= 1, floor(hours_in), if(i.is_sample, round(hours_in), hours_in)), 0)
            as start_hour,
        if(i.is_sample and hours > 1, round(hours_in + hours), start_hour + hours) as last_hour,
        least(greatest(last_hour, start_hour + 1), 24) as end_hour
    from {{ ref('int_conditions') }} as i
    where i.main_date is not null
),

cycles as (
    select
        study,
        site,
        x.series,
        x.station,
        x.quantity,
        l.day_number,
        l.start_hour,
        max(l.end_hour) as end_hour,
        x.unit,
        count(*) as n_intervals,
        favg(x.value) as mean,
        quantile_cont(x.value, [0.25, 0.5, 0.75]) as quartiles
    from observed as x
    inner join labelled as l using (study, site, interval_start)
    group by all
)

select
    * exclude (quartiles),
    quartiles[1] as p25,
    quartiles[2] as median,
    quartiles[3] as p75
from cycles
order by study, site, series, station, quantity, day_number, start_hour
