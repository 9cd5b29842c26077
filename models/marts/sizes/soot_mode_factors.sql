-- One row per site and class with a size-resolved factor: one mode fitted above 40 nm, and its number above
-- 23 nm, beside the Euro 5 limit (Nickel et al., Table 1).
with fits as materialized (
    select
        study,
        site,
        vehicle_class,
        is_simulated,
        {{ spectrum_weakness('value', 'status') }} as weakness,
        fit_modes(list(diameter_nm order by diameter_nm), list(value order by diameter_nm), 1) as fit
    from {{ ref('size_resolved_emission_factors') }}
    where moment = 'number' and is_default and value is not null and diameter_nm > 40
    group by all
),

soot as (
    select
        *,
        fit['modes'][1] as soot_mode
    from fits
)

select
    study,
    site,
    vehicle_class,
    soot_mode['number'] * share_above(soot_mode['diameter_nm'], soot_mode['sigma'], 23) as value,
    '1/km' as unit,
    6e11 as euro_5_limit,
    value / euro_5_limit as times_limit,
    soot_mode['diameter_nm'] as diameter_nm,
    soot_mode['sigma'] as sigma,
    fit['r_squared'] as r_squared,
    if(fit['status'] = 'ok', coalesce(weakness, soot_mode['flag'], 'ok'), fit['status']) as status,
    'The limit is for the solid particles of diesel cars on a test bench. Roadside air also holds volatile '
    || 'particles, which the fit only roughly removes, so this is no test of compliance.' as note,
    is_simulated
from soot
order by study, site, vehicle_class
