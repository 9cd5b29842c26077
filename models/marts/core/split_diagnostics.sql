-- One row per site, quantity and dilution method with a default split: how far its assumptions hold.
{% set shared = [
    'i.position', day_number('x.local_start'), 'x.ldv_per_h', 'x.hdv_per_h', 'x.exposure', 'x.tracer_ratio'
] %}
with fitted as (
    select * from {{ ref('int_fits') }}
    where variant = 'study' and estimator = 'instrumental' and ldv is not null
),

samples as (
    select
        study,
        site,
        dilution_method,
        any_value(s.min_intervals) as min_intervals,
        any_value(k.scales) as scales,
        any_value(k.n_before_bins) as n_before_bins,
        {{ matrix(shared, 'c.increments') }} as sample
    from {{ usable_rows() }}
    inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
    inner join {{ ref('int_matrix_columns') }} as k using (study, site)
    inner join {{ ref('stg_sites') }} as s using (study, site)
    semi join fitted using (study, site, dilution_method)
    group by study, site, dilution_method
),

diagnosed as (
    select
        study,
        site,
        x.dilution_method,
        unnest(  -- noqa: AL03
            diagnose_splits(x.sample, list_resize(x.scales, x.n_before_bins), x.min_intervals),
            recursive := true
        )
    from samples as x
)

select
    d.study,
    d.site,
    quantity,
    dilution_method,
    {% for name in ['acf', 'pacf', 'normality_p', 'skewness', 'excess_kurtosis', 'heteroscedasticity_p',
        'condition_index', 'first_stage_f', 'tracer_echo'] %}
        d.{{ name }},
    {% endfor %}
    d."offset" / q.factor_per_m2 as station_offset,
    d.offset_p,
    c.mean_increment
from diagnosed as d
inner join {{ ref('int_quantities') }} as q using (study, site, position)
inner join {{ ref('stg_dilution_methods') }} as m using (study, site, dilution_method)
inner join {{ ref('int_caveats') }} as c using (study, site, quantity, dilution_method)
semi join fitted using (study, site, quantity, dilution_method)
where quantity is distinct from m.tracer
order by study, site, quantity, dilution_method
