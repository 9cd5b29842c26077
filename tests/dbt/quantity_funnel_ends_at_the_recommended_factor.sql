-- Each quantity's funnel only narrows, and ends at the intervals that the estimator says it used.
select
    study,
    site,
    quantity
from {{ ref('emission_factors') }} as e
inner join {{ ref('quantities') }} as q using (study, site, quantity)
left join {{ ref('quantity_funnel') }} as f using (study, site, quantity)
where e.is_default and e.vehicle_class = 'fleet' and q.kind != 'size_bin'
group by study, site, quantity, e.n_intervals
having arg_max(f.n_remaining, f.step) is distinct from e.n_intervals or min(f.n_left_out) < 0
