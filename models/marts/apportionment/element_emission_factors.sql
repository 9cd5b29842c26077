-- One row per element, size fraction, class and estimator, under the default dilution method: the recommended
-- estimators and APART's two models. With its share of the element, and its ratio to copper (APART, 5.1.5).
with factors as (
    select
        f.*,
        e.* exclude (study, site, quantity),
        e.symbol = 'cu' and e.is_widest and coalesce(e.size_max_nm, 1e4) <= 1e4 as is_pm10_copper,
        c.mean_increment,
        c.detection_limit,
        coalesce(c.is_below_limit, false) as is_below_limit
    from {{ ref('emission_factors') }} as f
    inner join {{ ref('stg_elements') }} as e using (study, site, quantity)
    inner join {{ ref('stg_dilution_methods') }} as m using (study, site, dilution_method)
    left join {{ ref('int_caveats') }} as c using (study, site, quantity, dilution_method)
    where m.is_default
        and (f.is_default or f.estimator in ('model_a', 'model_a_constant', 'model_b', 'model_b_constant'))
),

related as (
    select
        *,
        sum(value) filter (where is_widest) over one_element as total,
        bool_and(value is not null) filter (where is_widest) over one_element as has_total,
        count(*) over one_element as n_fractions,
        max(value) filter (where symbol = 'cu') over one_fraction as copper,
        -- Copper may be given by fraction, and another element as a whole, which is that in PM10.
        sum(value) filter (where is_pm10_copper) over one_fit as all_copper,
        sum(if(value is null, 0, coalesce(size_max_nm - size_min_nm, 1e4)))
        filter (where is_pm10_copper) over one_fit as copper_span_nm,
        case when size_max_nm is not null then copper when copper_span_nm > 9000 then all_copper end
            as cu_value
    from factors
    window
        one_fit as (partition by study, site, vehicle_class, estimator),
        one_element as (partition by study, site, vehicle_class, estimator, symbol),
        one_fraction as (partition by study, site, vehicle_class, estimator, size_min_nm, size_max_nm)
)

select
    study,
    site,
    quantity,
    symbol as element,
    size_min_nm,
    size_max_nm,
    vehicle_class,
    estimator,
    value,
    unit,
    ci_low,
    ci_high,
    mean_increment as mean_increment_ug_m3,
    detection_limit as detection_limit_ug_m3,
    is_below_limit,
    if(has_total and total > 0 and n_fractions > 1, value / total, null) as share_of_element,
    if(cu_value > 0, value / cu_value, null) as ratio_to_cu,
    is_default,
    status,
    is_simulated
from related
order by study, site, symbol, size_min_nm, size_max_nm, estimator, vehicle_class
