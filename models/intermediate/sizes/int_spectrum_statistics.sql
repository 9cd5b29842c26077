-- One row per spectrum, group of intervals, moment and common bin: statistics of the density in log10(Dp).
{% set day_types = ['all', 'workday', 'saturday', 'sunday', 'holiday'] %}
{% set groupings = [
    '0', 'l.day_type', 'l.part_of_day', 'l.hour_of_day', 'l.wind_sector', 'l.day_type + l.part_of_day',
    'l.day_type + l.hour_of_day'
] %}
-- A group's label has digits for the day type, the part of the day, the hour and the wind sector. 0 stands
-- for all.
with labelled as (
    select
        i.study,
        i.site,
        i.interval_start,
        10000 * (list_position({{ day_types }}, i.day_type) - 1) as day_type,
        -- An interval that spans dawn or dusk is in neither part of the day, and a longer one in no hour.
        case
            when {{ within_hours('i.local_start', 'i.civil_length_s', 's.day_from_hour', 's.day_to_hour') }}
                then 1000
            when {{ within_hours('i.local_start', 'i.civil_length_s', 's.day_to_hour', 's.day_from_hour') }}
                then 2000
        end as part_of_day,
        if(s.interval_s <= 3600, 10 * (hour(i.local_start) + 1), null) as hour_of_day,
        {{ sector_number('i.wind_direction_deg') }} + 1 as wind_sector
    from {{ ref('int_conditions') }} as i
    inner join {{ ref('stg_sites') }} as s using (study, site)
),

bins as (
    select
        *,
        log10(size_max_nm / size_min_nm) as dlogdp
    from {{ ref('int_size_targets') }}
    where kind = 'size_bin'
),

spectra as (
    select
        study,
        site,
        station,
        interval_start,
        concentration
    from {{ ref('int_spectra') }}
    union all
    select
        study,
        site,
        null as station,
        interval_start,
        x.increment as concentration
    from {{ ref('int_spectrum_increments') }} as x
    inner join {{ ref('int_selection') }} as s using (study, site, interval_start)
    where s.is_usable
),

samples as (
    select
        study,
        site,
        x.station,
        {{ matrix(groupings, 'x.concentration') }} as sample
    from spectra as x
    inner join labelled as l using (study, site, interval_start)
    group by study, site, x.station
),

summaries as (
    select
        * exclude (sample),
        unnest(  -- noqa: AL03
            summarise_columns(sample, {{ groupings | length }}, [0.05, 0.25, 0.5, 0.75, 0.95]),
            recursive := true
        )
    from samples
)

select
    study,
    site,
    if(x.station is null, 'increment', 'station') as spectrum,
    x.station,
    {{ day_types }}[x.label::integer // 10000 + 1] as day_type,
    ['all', 'day', 'night'][x.label::integer // 1000 % 10 + 1] as part_of_day,
    coalesce((nullif(x.label::integer // 10 % 100, 0) - 1)::varchar, 'all') as hour_of_day,
    coalesce({{ sector_name('nullif(x.label::integer % 10, 0) - 1') }}, 'all') as wind_sector,
    b.moment,
    sqrt(b.size_min_nm * b.size_max_nm) as diameter_nm,
    x.n_intervals::bigint as n_intervals,
    x.mean / b.dlogdp as mean,
    {% for name in ['p05', 'p25', 'median', 'p75', 'p95'] %}
        x.percentiles[{{ loop.index }}] / b.dlogdp as {{ name }},
    {% endfor %}
    b.concentration_unit as unit
from summaries as x
inner join bins as b using (study, site, position)
