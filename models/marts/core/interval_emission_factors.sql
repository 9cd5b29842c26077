-- One row per site, quantity, dilution method and selected interval: the fleet's factor.
{{ batched_by_quantity() }}

select
    study,
    site,
    quantity,
    dilution_method,
    interval_start,
    local_start,
    factor as value,
    factor_unit as unit,
    ldv_per_h,
    hdv_per_h,
    hdv_share
from {{ ref('int_estimator_inputs') }}
where is_selected and {{ in_batch() }}
order by study, site, quantity, dilution_method, interval_start
