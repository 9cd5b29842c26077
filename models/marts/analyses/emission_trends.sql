-- One row per site, quantity and dilution method: the change of the fleet's factor over the years.
{{ batched_by_quantity(bin=0) }}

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
        min(x.local_start)::date as first_date,
        max(x.local_start)::date as last_date,
        bool_or(x.is_spread) as is_spread,
        avg(x.increment) as mean_increment,
        factor_trend(
            {{ packed('x.interval_start', [day_number('x.local_start'), 'x.signal', 'x.exposure']) }},
            any_value(s.min_intervals)
        ) as fit
    from inputs as x
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    group by x.study, x.site, x.quantity, x.dilution_method
)

select
    study,
    site,
    quantity,
    dilution_method,
    fit['level'] as mean_value,
    factor_unit as unit,
    fit['slope'] as slope_per_year,
    fit['ci_low'] as ci_low,
    fit['ci_high'] as ci_high,
    if(mean_value > 0, slope_per_year / mean_value, null) as relative_slope_per_year,
    first_date,
    last_date,
    fit['n_years'] as n_years,
    {{ line_status() }} as status
from fits
inner join {{ ref('quantities') }} using (study, site, quantity)
left join limits using (study, site, quantity)
order by study, site, quantity, dilution_method
