-- One row per site, quantity and dilution method with a default split: how far its assumptions hold.
{{ batched_by_quantity(bin=0) }}

with fitted as (
    select * from {{ ref('int_class_fits') }}
    where variant = 'study' and estimator = 'instrumental' and ldv is not null
),

samples as (
    select
        study,
        site,
        quantity,
        dilution_method,
        q.factor_per_m2,
        s.min_intervals,
        avg(d.tracer_ratio) as tracer_ratio,
        avg(x.increment) as mean_increment,
        {{ packed_sample() }} as packed
    from {{ ref('int_estimator_inputs') }} as x
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    inner join {{ ref('int_dilution') }} as d using (study, site, interval_start, dilution_method)
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    inner join {{ source('raw', 'dilution_methods') }} as m using (study, site, dilution_method)
    semi join fitted using (study, site, quantity, dilution_method)
    where q.kind != 'size_bin' and quantity is distinct from m.tracer and {{ in_batch('x.quantity') }}
    group by all
),

diagnosed as materialized (
    select
        * exclude (packed),
        diagnose(packed, min_intervals, tracer_ratio) as found
    from samples
)

select
    study,
    site,
    quantity,
    dilution_method,
    {% for name in ['acf', 'pacf', 'normality_p', 'skewness', 'excess_kurtosis', 'heteroscedasticity_p',
        'condition_index', 'first_stage_f', 'tracer_echo'] %}
        found['{{ name }}'] as {{ name }},
    {% endfor %}
    found['offset'] / factor_per_m2 as station_offset,
    found['offset_p'] as offset_p,
    mean_increment
from diagnosed
where found is not null
order by study, site, quantity, dilution_method
