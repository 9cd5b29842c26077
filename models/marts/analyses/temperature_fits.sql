-- One row per site, quantity and dilution method: the fleet's factor as a line in temperature
-- (Klose et al. 2009, section 5.3).
{{ batched_by_quantity(bin=0) }}
{% set fitted = [day_number('x.local_start'), 'i.temperature_c', 'x.signal', 'x.exposure'] %}
with inputs as (
    {{ factor_inputs() }}
),

limits as (
    {{ highest_detection_limits() }}
),

fits as materialized (
    select
        x.study,
        x.site,
        x.quantity,
        x.dilution_method,
        s.min_intervals,
        count(i.temperature_c) as n_intervals,
        min(i.temperature_c) as min_temperature_c,
        max(i.temperature_c) as max_temperature_c,
        bool_or(x.is_spread) as is_spread,
        avg(x.increment) filter (where i.temperature_c is not null) as mean_increment,
        regr_count(x.factor, i.temperature_c) as n_selected,
        regr_slope(x.factor, {{ rounded('i.temperature_c') }}) as slope_of_selected,
        temperature_line(
            {{ packed('x.interval_start', fitted) }},
            any_value(s.min_intervals)
        ) as fit
    from inputs as x
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    group by x.study, x.site, x.quantity, x.dilution_method, s.min_intervals
)

select
    study,
    site,
    quantity,
    dilution_method,
    fit['level'] as value_at_15_c,
    factor_unit as unit,
    fit['slope'] as slope_per_k,
    fit['ci_low'] as ci_low,
    fit['ci_high'] as ci_high,
    if(value_at_15_c > 0, slope_per_k / value_at_15_c, null) as relative_slope_per_k,
    case
        when slope_per_k is not null and n_selected >= min_intervals and isfinite(slope_of_selected)
            then slope_of_selected
    end as slope_of_selected_per_k,
    min_temperature_c,
    max_temperature_c,
    n_intervals,
    if(n_intervals = 0, 'no_temperature', {{ line_status() }}) as status
from fits
inner join {{ ref('quantities') }} using (study, site, quantity)
left join limits using (study, site, quantity)
order by study, site, quantity, dilution_method
