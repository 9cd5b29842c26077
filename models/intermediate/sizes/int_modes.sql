-- One row per fitted number spectrum and lognormal mode; one with no mode if it could not be fitted.
with intervals as (
    select
        study,
        site,
        'station' as spectrum,
        station,
        interval_start,
        concentration
    from {{ ref('int_spectra') }}
    union all by name
    select
        study,
        site,
        'increment' as spectrum,
        interval_start,
        x.increment as concentration
    from {{ ref('int_spectrum_increments') }} as x
    inner join {{ ref('int_selection') }} as s using (study, site, interval_start)
    where s.is_usable
),

bins_of_every_interval as (
    select t.* from {{ ref('int_size_targets') }} as t
    inner join {{ ref('stg_sites') }} as s using (study, site)
    where t.kind = 'size_bin' and t.moment = 'number' and s.fit_every_interval
),

points as (
    select
        study,
        site,
        spectrum,
        station,
        day_type,
        hour_of_day,
        diameter_nm,
        mean as density,
        '1/cm3' as unit
    from {{ ref('int_spectrum_statistics') }}
    where moment = 'number' and part_of_day = 'all' and wind_sector = 'all'
    union all by name
    select
        study,
        site,
        'factor' as spectrum,
        vehicle_class,
        diameter_nm,
        value as density,
        status as bin_status,
        unit
    from {{ ref('int_factor_spectra') }}
    where moment = 'number' and is_default and value is not null
    union all by name
    select
        x.* exclude (concentration),
        sqrt(t.size_min_nm * t.size_max_nm) as diameter_nm,
        x.concentration[t.position] / log10(t.size_max_nm / t.size_min_nm) as density,
        '1/cm3' as unit
    from intervals as x
    inner join bins_of_every_interval as t using (study, site)
    where density is not null
),

fits as materialized (
    select
        p.* exclude (diameter_nm, density, bin_status),
        {{ spectrum_weakness('p.density', 'p.bin_status') }} as weakness,
        fit_modes(
            list(p.diameter_nm order by p.diameter_nm),
            list(p.density order by p.diameter_nm),
            any_value(s.n_modes)
        ) as fit
    from points as p
    inner join {{ ref('stg_sites') }} as s using (study, site)
    group by all
),

each_mode as (
    select
        *,
        generate_subscripts(fit['modes'], 1) as mode_number,
        unnest(if(len(fit['modes']) > 0, fit['modes'], [null])) as one_mode
    from fits
)

select
    study,
    site,
    spectrum,
    station,
    vehicle_class,
    day_type,
    hour_of_day,
    interval_start,
    mode_number,
    one_mode['number'] as number,
    -- A mode that was asked for but is not there has no shape.
    {% for name in ['diameter_nm', 'sigma', 'number_se', 'diameter_se_nm', 'sigma_se'] %}
        if(one_mode['number'] > 0, one_mode['{{ name }}'], null) as {{ name }},
    {% endfor %}
    one_mode['flag'] as flag,
    unit,
    fit['n_bins'] as n_bins,
    fit['r_squared'] as r_squared,
    fit['relative_rms'] as relative_rms,
    if(fit['status'] = 'ok', coalesce(weakness, 'ok'), fit['status']) as status
from each_mode
