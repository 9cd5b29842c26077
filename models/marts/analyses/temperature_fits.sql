-- One row per site, quantity and dilution method: the fleet's factor as a line in temperature
-- (Klose et al. 2009, section 5.3).
with samples as (
    select
        study,
        site,
        x.dilution_method,
        any_value(s.min_intervals) as min_intervals,
        {{ matrix([day_number('x.local_start'), 'x.temperature_c', 'x.exposure'], 'c.increments') }} as sample
    from {{ usable_rows() }}
    inner join {{ ref('stg_sites') }} as s using (study, site)
    group by study, site, x.dilution_method
),

fits as (
    select
        study,
        site,
        x.dilution_method,
        unnest(temperature_lines(x.sample, x.min_intervals), recursive := true)  -- noqa: AL03
    from samples as x
),

caveats as (
    select * exclude (is_spread, mean_increment) from {{ ref('int_caveats') }}
),

summaries as (
    select
        study,
        site,
        x.quantity,
        x.dilution_method,
        count(x.temperature_c) as n_intervals,
        min(x.temperature_c) as min_temperature_c,
        max(x.temperature_c) as max_temperature_c,
        bool_or(x.is_spread) as is_spread,
        avg(x.increment) filter (where x.temperature_c is not null) as mean_increment,
        regr_count(x.factor, x.temperature_c) as n_selected,
        regr_slope(x.factor, {{ rounded('x.temperature_c') }}) as slope_of_selected
    from {{ ref('int_estimator_inputs') }} as x
    group by all
)

select
    study,
    site,
    quantity,
    dilution_method,
    fit.level * factor_per_m2 as value_at_15_c,
    factor_unit as unit,
    fit.slope * factor_per_m2 as slope_per_k,
    fit.ci_low * factor_per_m2 as ci_low,
    fit.ci_high * factor_per_m2 as ci_high,
    if(value_at_15_c > 0, slope_per_k / value_at_15_c, null) as relative_slope_per_k,
    case
        when slope_per_k is not null and n_selected >= min_intervals and isfinite(slope_of_selected)
            then slope_of_selected
    end as slope_of_selected_per_k,
    min_temperature_c,
    max_temperature_c,
    n_intervals,
    if(n_intervals = 0, 'no_temperature', {{ line_status() }}) as status
from summaries
inner join {{ ref('int_quantities') }} using (study, site, quantity)
inner join {{ ref('stg_sites') }} using (study, site)
left join fits as fit using (study, site, dilution_method, position)
left join caveats using (study, site, quantity, dilution_method)
order by study, site, quantity, dilution_method
