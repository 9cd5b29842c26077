-- One row per site, quantity, tracer method and heavy-to-light ratio of the tracer's factors: the recommended
-- estimators' factors, had that ratio been assumed.
{% set keys = 'study, site, quantity, dilution_method' %}
with assumed as (
    select
        study,
        site,
        dilution_method,
        round(avg(tracer_ratio), 9) as assumed_ratio
    from {{ ref('int_exposures') }}
    where hdv_share_of_tracer is not null
    group by all
),

refitted as (
    select
        {{ keys }},
        e.variant,
        max(e.value) filter (where vehicle_class = 'ldv') as ldv,
        max(e.value) filter (where vehicle_class = 'hdv') as hdv,
        max(e.value) filter (where vehicle_class = 'fleet' and f.value is not null) as fleet,
        max(f.unit) as unit
    from {{ ref('int_estimates') }} as e
    inner join {{ ref('int_site_estimators') }} as d using (study, site, estimator, vehicle_class)
    inner join {{ ref('emission_factors') }} as f using ({{ keys }}, estimator, vehicle_class)
    where d.is_default and split_part(e.variant, ' ', 1) in ('study', 'tracer_ratio')
    group by all
)

select
    {{ keys }},
    if(r.variant = 'study', a.assumed_ratio, try_cast(split_part(r.variant, ' ', 2) as double))
        as tracer_ratio,
    r.variant = 'study' as is_assumed,
    r.ldv,
    r.hdv,
    r.fleet,
    r.hdv / nullif(r.ldv, 0) as hdv_to_ldv,
    r.unit,
    c.status
from refitted as r
inner join assumed as a using (study, site, dilution_method)
inner join {{ ref('class_splits') }} as c using ({{ keys }})
inner join {{ ref('quantities') }} as q using (study, site, quantity)
where c.estimator = 'instrumental' and c.status != 'circular' and q.kind != 'size_bin' and r.ldv is not null
    and (is_assumed or tracer_ratio is distinct from a.assumed_ratio)
order by {{ keys }}, tracer_ratio
