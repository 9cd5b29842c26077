-- The estimators' inputs as the study has them, and again with one thing changed: another NOx threshold,
-- or a tenth more lorries counted. Single bins are estimated only as the study has them.
{{ config(materialized='ephemeral') }}

with varied as (
    select
        x.*,
        d.is_clear and not list_contains(s.all_reasons, 'weak_tracer_increment') as is_clear,
        d.hdv_share_of_tracer,
        s.nox_increment_ug_m3,
        sites.min_nox_increment_ug_m3
    from {{ ref('int_estimator_inputs') }} as x
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    inner join {{ ref('int_dilution') }} as d using (study, site, interval_start, dilution_method)
    inner join {{ ref('selection') }} as s using (study, site, interval_start)
    inner join {{ source('raw', 'sites') }} as sites using (study, site)
    where q.kind != 'size_bin' and {{ in_batch('x.quantity') }}
)

select
    *,
    'study' as variant
from {{ ref('int_estimator_inputs') }}
where {{ in_batch() }}
union all by name
select
    varied.* replace (
        is_clear and {{ rounded('nox_increment_ug_m3') }} > t.threshold as is_selected,
        signal / nullif(exposure, 0) as factor
    ),
    'threshold ' || t.threshold as variant
from varied, unnest([5, 10, 20, 40, 80]) as t (threshold)
where t.threshold != min_nox_increment_ug_m3
union all by name
-- More lorries also raise a tracer's assumed emission, and so the dilution.
select
    * replace (
        1.1 * hdv_per_h as hdv_per_h,
        exposure * (1 + 0.1 * hdv_share) / (1 + 0.1 * coalesce(hdv_share_of_tracer, 0)) as exposure
    ),
    'more_lorries' as variant
from varied
