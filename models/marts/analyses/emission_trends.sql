-- One row per site, quantity and dilution method: the change of the fleet's factor over the years.
with samples as (
    select
        study,
        site,
        x.dilution_method,
        any_value(s.min_intervals) as min_intervals,
        {{ matrix([day_number('x.local_start'), 'x.exposure'], 'c.increments') }} as sample
    from {{ usable_rows() }}
    inner join {{ ref('stg_sites') }} as s using (study, site)
    group by study, site, x.dilution_method
),

fits as (
    select
        study,
        site,
        x.dilution_method,
        unnest(factor_trends(x.sample, x.min_intervals), recursive := true)  -- noqa: AL03
    from samples as x
),

periods as (
    select
        study,
        site,
        quantity,
        dilution_method,
        min(local_start)::date as first_date,
        max(local_start)::date as last_date
    from {{ ref('int_estimator_inputs') }}
    group by all
)

select
    study,
    site,
    quantity,
    dilution_method,
    fit.level * factor_per_m2 as mean_value,
    factor_unit as unit,
    fit.slope * factor_per_m2 as slope_per_year,
    fit.ci_low * factor_per_m2 as ci_low,
    fit.ci_high * factor_per_m2 as ci_high,
    if(mean_value > 0, slope_per_year / mean_value, null) as relative_slope_per_year,
    first_date,
    last_date,
    fit.n_years,
    {{ line_status() }} as status
from fits as fit
inner join {{ ref('int_quantities') }} using (study, site, position)
inner join periods using (study, site, quantity, dilution_method)
inner join {{ ref('int_caveats') }} using (study, site, quantity, dilution_method)
order by study, site, quantity, dilution_method
