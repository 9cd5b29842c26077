-- One row per variant, quantity, dilution method and estimator: the mean and median of the selected factors.
-- Sums are ordered, so that their last digits do not depend on how DuckDB shares out the work.
{{ batched_by_quantity(other=5) }}

with samples as (
    select
        study,
        site,
        variant,
        quantity,
        dilution_method,
        count(*) as n_intervals,
        list(factor order by factor) as factors,
        list(hdv_share order by hdv_share) as hdv_shares
    from {{ ref('int_variants') }}
    where is_selected and variant != 'more_lorries'
    group by all
),

margins as (
    select
        *,
        t_975(n_intervals - 1) * list_stddev_samp(factors) / sqrt(n_intervals) as half_width,
        median_rank_95(n_intervals) as limit_rank
    from samples
)

select
    study,
    site,
    variant,
    quantity,
    dilution_method,
    'mean' as estimator,
    n_intervals,
    list_avg(factors) as value,
    value - half_width as ci_low,
    value + half_width as ci_high,
    'student_t' as ci_method,
    list_avg(hdv_shares) as hdv_share
from margins
union all
select
    study,
    site,
    variant,
    quantity,
    dilution_method,
    'median' as estimator,
    n_intervals,
    list_median(factors) as value,
    factors[limit_rank] as ci_low,
    factors[n_intervals + 1 - limit_rank] as ci_high,
    'order_statistics' as ci_method,
    list_median(hdv_shares) as hdv_share
from margins
