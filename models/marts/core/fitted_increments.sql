-- One row per interval behind a recommended factor, with the increment that the factors predict for it.
{{ config(materialized='view') }}

with factors as (
    select
        study,
        site,
        quantity,
        dilution_method,
        max(estimator) filter (where vehicle_class = 'fleet') as fleet_estimator,
        max(estimator) filter (where vehicle_class = 'ldv') as class_estimator,
        max(value) filter (where vehicle_class = 'fleet') as fleet,
        max(value) filter (where vehicle_class = 'ldv') as ldv,
        max(value) filter (where vehicle_class = 'hdv') as hdv
    from {{ without_database(ref('emission_factors')) }}
    where is_default
    group by study, site, quantity, dilution_method
),

with_constants as (
    select
        f.*,
        coalesce(c.constant, 0) as constant
    from factors as f
    inner join {{ without_database(ref('int_fits')) }} as c using (study, site, quantity, dilution_method)
    where c.variant = 'study' and c.is_fleet = (f.ldv is null)
        and c.estimator = case when c.is_fleet then f.fleet_estimator else f.class_estimator end
)

select
    study,
    site,
    quantity,
    x.interval_start,
    x.is_selected,
    x.hdv_share,
    x.increment,
    case when f.ldv is null then 'fleet' else 'classes' end as model,
    (coalesce((1 - x.hdv_share) * f.ldv + x.hdv_share * f.hdv, f.fleet) * x.exposure + f.constant)
    / q.factor_per_m2 as fitted,
    x.increment - fitted as residual,
    q.concentration_unit as unit
from {{ without_database(ref('int_estimator_inputs')) }} as x
inner join with_constants as f using (study, site, quantity, dilution_method)
inner join {{ without_database(ref('quantities')) }} as q using (study, site, quantity)
order by study, site, quantity, x.interval_start
