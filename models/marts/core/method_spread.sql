-- One row per quantity, class, dilution method, estimator and NOx threshold that gives a value.
with recommended as (
    select
        study,
        site,
        quantity,
        vehicle_class,
        value as default_value
    from {{ ref('emission_factors') }}
    where is_default
)

select
    e.study,
    e.site,
    e.quantity,
    e.vehicle_class,
    e.dilution_method,
    e.estimator,
    case
        when e.variant != 'study' then split_part(e.variant, ' ', 2)::double
        when e.estimator not in ('ratio_of_sums', 'instrumental', 'instrumental_constant')
            then s.min_nox_increment_ug_m3
    end as nox_threshold_ug_m3,
    e.value,
    q.factor_unit as unit,
    e.ci_low,
    e.ci_high,
    e.n_intervals,
    e.value / nullif(r.default_value, 0) as ratio_to_default,
    {{ factor_status('e', 'q', 's', 'c') }} as status
from {{ ref('int_estimates') }} as e
inner join {{ ref('quantities') }} as q using (study, site, quantity)
inner join {{ ref('stg_sites') }} as s using (study, site)
inner join {{ ref('stg_dilution_methods') }} as m using (study, site, dilution_method)
inner join recommended as r using (study, site, quantity, vehicle_class)
left join {{ ref('int_caveats') }} as c using (study, site, quantity, dilution_method)
where split_part(e.variant, ' ', 1) in ('study', 'threshold')
    and q.kind != 'size_bin' and e.quantity is distinct from m.tracer
    and e.n_intervals >= s.min_intervals and coalesce(e.status, 'ok') in ('ok', 'weak_instruments')
order by e.study, e.site, e.quantity, e.vehicle_class, e.dilution_method, e.estimator, nox_threshold_ug_m3
