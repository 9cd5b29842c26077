-- One row per source of PM10 and class: the recommended factor, its standard error, and the relative
-- uncertainty of its extrapolation.
{{ config(materialized='ephemeral') }}
select
    study,
    site,
    if(m.method = 'measured', 'pm10', substr(quantity, length('pm10_') + 1)) as source,
    f.vehicle_class,
    f.value,
    (f.ci_high - f.ci_low) / 2 / 1.96 as standard_error,
    coalesce(u.relative_uncertainty, 0) as extrapolation,
    u.tracers,
    f.hdv_share,
    nullif(f.status, 'ok') as flags
from {{ ref('int_emission_factors') }} as f
inner join {{ ref('stg_source_quantities') }} as m using (study, site, quantity)
left join {{ ref('int_source_uncertainties') }} as u using (study, site, quantity)
where f.is_default and m.method != 'remainder'
