-- One row per corrected source and civil day. On windy nights with little traffic, both stations should
-- see the same number of large, long-lived particles (Klose et al. 2009, section 2.2). The factor is the
-- ratio of their sums over the nights in a window around the day, or else of the nearest night.
with nights as (
    select
        z.study,
        z.site,
        z.source_number,
        z.drift_window_days,
        i.local_start::date as night,
        sum(own.number * coalesce(k.factor, 1)) as own_number,
        sum(reference.number) as reference_number
    from {{ source('raw', 'spectrum_sources') }} as z
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    inner join {{ ref('int_cell_means') }} as own using (study, site, source_number)
    inner join {{ ref('int_cell_means') }} as reference using (study, site, cell, interval_start)
    inner join {{ ref('int_size_cells') }} as c using (study, site, cell)
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    left join {{ ref('int_colocation_factors') }} as k
        on own.study = k.study
            and own.site = k.site
            and own.source_number = k.source_number
            and own.cell = k.cell
    where reference.station = z.drift_station
        and {{ is_comparable('own', 'k') }}
        and c.log_lower >= {{ size_limit('log10(z.drift_above_nm)') }}
        and {{ rounded('i.wind_speed_m_s') }} > z.drift_min_wind_m_s
        and {{ within_hours('i.local_start', 's.interval_s', 'z.drift_from_hour', 'z.drift_to_hour') }}
    group by all
    having own_number > 0 and reference_number > 0
),

civil_days as (
    select distinct
        study,
        site,
        local_start::date as local_date
    from {{ ref('intervals') }}
),

nearby as (
    select
        *,
        abs(local_date - night) as days_apart
    from civil_days
    inner join nights using (study, site)
    qualify days_apart <= greatest(
            drift_window_days / 2, min(days_apart) over (partition by study, site, source_number, local_date)
        )
)

select
    study,
    site,
    source_number,
    local_date,
    sum(reference_number) / sum(own_number) as factor
from nearby
group by all
