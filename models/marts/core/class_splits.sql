-- One row per site, quantity, dilution method and estimator of the classes: what the fit says beyond them.
select
    f.study,
    f.site,
    f.quantity,
    f.dilution_method,
    f.estimator,
    f.is_default,
    c.ratio as hdv_to_ldv,
    c.ratio_low as ci_low,
    c.ratio_high as ci_high,
    c.constant / q.factor_per_m2 as constant,
    c.autoregressive_share,
    c.unexplained_fraction,
    if(f.status = 'ok', heavy.status, f.status) as status
from {{ ref('emission_factors') }} as f
inner join {{ ref('emission_factors') }} as heavy using (study, site, quantity, dilution_method, estimator)
inner join {{ ref('int_fits') }} as c using (study, site, quantity, dilution_method, estimator)
inner join {{ ref('quantities') }} as q using (study, site, quantity)
where f.vehicle_class = 'ldv' and heavy.vehicle_class = 'hdv' and f.value is not null
    and c.variant = 'study' and not c.is_fleet
order by all
