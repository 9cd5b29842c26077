-- One row per corrected source and civil day. On windy nights with little traffic, both stations should
-- see the same number of large, long-lived particles (Klose et al. 2009, section 2.2). The factor is the
-- ratio of their sums over the nights in a window around the day, or else of the nearest night.
with windy as (
    select
        study,
        site,
        z.source_number,
        z.station,
        z.drift_station as reference_station,
        z.drift_window_days,
        z.drift_above_nm,
        i.interval_start,
        i.local_start::date as night
    from {{ ref('stg_spectrum_sources') }} as z
    inner join {{ ref('int_conditions') }} as i using (study, site)
    where z.drift_station is not null
        and {{ rounded('i.wind_speed_m_s') }} > z.drift_min_wind_m_s
        and {{ within_hours('i.local_start', 'i.civil_length_s', 'z.drift_from_hour', 'z.drift_to_hour') }}
),

cells as (
    {{ cells_beside_reference('windy') }}
),

-- A size that a co-location could not correct must not be added to those that it did.
nights as (
    select
        study,
        site,
        source_number,
        x.drift_window_days,
        x.night,
        sum(x.own_number * coalesce(k.factor, 1)) as own_sum,
        sum(x.reference_number) as reference_sum
    from cells as x
    inner join {{ ref('int_size_cells') }} as c using (study, site, cell)
    left join {{ ref('int_colocation_factors') }} as k using (study, site, source_number, cell)
    where c.log_lower >= {{ size_limit('log10(x.drift_above_nm)') }}
        and (k.factor is not null or (study, site, source_number) not in (
            select other.study, other.site, other.source_number  -- noqa: LT09
            from {{ ref('int_colocation_factors') }} as other
        ))
    group by all
    having own_sum > 0 and reference_sum > 0
),

civil_days as (
    select distinct
        study,
        site,
        local_start::date as local_date
    from {{ ref('int_conditions') }}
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
    sum(reference_sum) / sum(own_sum) as factor
from nearby
group by all
