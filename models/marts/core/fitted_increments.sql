-- One row per interval behind a recommended factor, with the increment that the factors predict for it.
{{ config(materialized='view') }}

with factors as (
    select
        study,
        site,
        quantity,
        dilution_method,
        max(value) filter (where vehicle_class = 'fleet') as fleet,
        max(value) filter (where vehicle_class = 'ldv') as ldv,
        max(value) filter (where vehicle_class = 'hdv') as hdv
    from {{ without_database(ref('emission_factors')) }}
    where is_default
    group by study, site, quantity, dilution_method
),

constants as (
    select * from {{ without_database(ref('class_splits')) }}
    where is_default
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
    coalesce(
        ((1 - x.hdv_share) * f.ldv + x.hdv_share * f.hdv) * x.exposure / q.factor_per_m2
        + coalesce(c.constant, 0),
        f.fleet * x.exposure / q.factor_per_m2
    ) as fitted,
    x.increment - fitted as residual,
    q.concentration_unit as unit
from {{ without_database(ref('int_estimator_inputs')) }} as x
inner join factors as f using (study, site, quantity, dilution_method)
inner join {{ without_database(ref('quantities')) }} as q using (study, site, quantity)
left join constants as c using (study, site, quantity)
order by study, site, quantity, x.interval_start
