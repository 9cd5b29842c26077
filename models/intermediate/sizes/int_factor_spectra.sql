-- One row per common bin, moment, class, dilution method and estimator: dEF/dlog10(Dp).
select
    f.study,
    f.site,
    q.moment,
    sqrt(q.size_min_nm * q.size_max_nm) as diameter_nm,
    log10(q.size_max_nm / q.size_min_nm) as dlogdp,
    f.vehicle_class,
    f.dilution_method,
    f.estimator,
    f.value / dlogdp as value,
    f.unit,
    f.ci_low / dlogdp as ci_low,
    f.ci_high / dlogdp as ci_high,
    f.is_default,
    f.status,
    f.is_simulated
from {{ ref('int_emission_factors') }} as f
inner join {{ ref('int_quantities') }} as q using (study, site, quantity)
where q.kind = 'size_bin'
