-- Every selected increment has a factor, and an analyst can work it out from the other marts.
select
    c.*,
    f.factor
from {{ ref('int_increments') }} as c
inner join {{ ref('dilution') }} as d using (study, site, interval_start)
inner join {{ ref('intervals') }} as i using (study, site, interval_start)
inner join {{ ref('factor_units') }} as u on c.unit = u.concentration_unit
left join {{ ref('int_estimator_inputs') }} as f
    using (study, site, interval_start, quantity, dilution_method)
where d.is_selected and coalesce(
        abs(c.increment * u.factor_per_m2 * d.dilution_m2_s * 3600 / (i.ldv_per_h + i.hdv_per_h) - f.factor)
        > 1e-9 * abs(f.factor),
        true
    )
