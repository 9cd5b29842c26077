-- One row per variant, quantity, dilution method, estimator and class that has any intervals.
{{ config(materialized='view') }}

select
    f.study,
    f.site,
    f.variant,
    f.quantity,
    f.dilution_method,
    estimator,
    e.vehicle_class,
    f.n_intervals::bigint as n_intervals,
    {% for name, of_class in {'value': '', 'ci_low': '_low', 'ci_high': '_high'}.items() %}
        case e.vehicle_class
            when 'ldv' then f.ldv{{ of_class }} when 'hdv' then f.hdv{{ of_class }} else f.{{ name }}
        end as {{ name }},
    {% endfor %}
    f.ci_method,
    f.hdv_share,
    f.r_squared,
    f.status
from {{ without_database(ref('int_fits')) }} as f
inner join {{ without_database(ref('estimators')) }} as e using (estimator)
where f.is_fleet = (e.vehicle_class = 'fleet')
