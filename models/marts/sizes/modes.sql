-- One row per fitted number spectrum and lognormal mode; one with no mode if it could not be fitted.
with points as (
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
    from {{ ref('size_spectra') }}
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
    from {{ ref('size_resolved_emission_factors') }}
    where moment = 'number' and is_default and value is not null
    union all by name
    select
        x.* exclude (moment),
        '1/cm3' as unit
    from {{ ref('int_spectra') }} as x
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    where x.moment = 'number' and s.fit_every_interval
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
    inner join {{ source('raw', 'sites') }} as s using (study, site)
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
order by study, site, spectrum, station, vehicle_class, interval_start, day_type, hour_of_day, mode_number
