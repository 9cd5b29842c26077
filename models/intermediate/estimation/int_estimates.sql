-- One row per variant, quantity, dilution method, estimator and class that has any intervals.
{{ batched_by_quantity(other=5) }}

with ratios as (
    {{ ratio_of_sums('(select * from ' ~ ref('int_variants') ~ " where variant not like 'threshold%')",
        ['study', 'site', 'variant', 'quantity', 'dilution_method']) }}
)

select
    *,
    'fleet' as vehicle_class
from {{ ref('int_average_estimates') }}
where {{ in_batch() }}
union all by name
select
    *,
    'fleet' as vehicle_class,
    'ratio_of_sums' as estimator
from ratios
union all by name
select
    study,
    site,
    variant,
    quantity,
    dilution_method,
    estimator,
    n_intervals,
    hdv_share,
    r_squared,
    status,
    ci_method,
    unnest(['ldv', 'hdv']) as vehicle_class,
    unnest([ldv, hdv]) as value,
    unnest([ldv_low, hdv_low]) as ci_low,
    unnest([ldv_high, hdv_high]) as ci_high
from {{ ref('int_class_fits') }}
where {{ in_batch() }}
