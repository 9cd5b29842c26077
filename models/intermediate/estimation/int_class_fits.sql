-- One row per variant, quantity, dilution method and estimator of the classes: its whole fit.
{{ batched_by_quantity(other=5) }}

with samples as (
    select
        study,
        site,
        variant,
        quantity,
        dilution_method,
        {{ packed_sample() }} as packed
    from {{ ref('int_variants') }}
    group by all
),

split as (
    select
        list(estimator order by position) as every_one,
        list(estimator order by position) filter (where is_default) as default_one,
        list(estimator order by position) filter (where not is_default) as other_ones
    from {{ ref('estimators') }}
    where vehicle_class = 'ldv'
),

-- The default estimator does not use the threshold, and only its budget needs other counts.
-- One call makes all the fits of a sample, so that it is copied once.
fits as materialized (
    select
        x.* exclude (packed),
        case x.variant
            when 'study' then e.every_one when 'more_lorries' then e.default_one else e.other_ones
        end as estimators,
        class_splits(estimators, x.packed, s.min_intervals, r.rounding_per_h, s.has_model_constant) as fits
    from samples as x
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    inner join {{ ref('int_count_resolution') }} as r using (study, site)
    cross join split as e
),

each_fit as (
    select
        * exclude (estimators, fits),
        unnest(estimators) as estimator,
        unnest(fits) as fit
    from fits
)

select
    * exclude (fit),
    unnest(fit)  -- noqa: AL03
from each_fit
