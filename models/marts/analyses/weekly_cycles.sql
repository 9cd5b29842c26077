-- One row per site, series, station, quantity, day of the week and civil hour, before any selection.
with observed as (
    {{ observed_series() }}
),

labelled as (
    select
        i.study,
        i.site,
        i.interval_start,
        if(i.day_type = 'holiday', 8, isodow(i.local_start))::integer as day_number,
        if(s.interval_s <= 3600, hour(i.local_start), epoch(i.local_start::time) / 3600) as start_hour,
        least(start_hour + greatest(s.interval_s / 3600, 1), 24) as end_hour
    from {{ ref('intervals') }} as i
    inner join {{ ref('stg_sites') }} as s using (study, site)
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
        l.end_hour,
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
