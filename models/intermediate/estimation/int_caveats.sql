-- One row per quantity and dilution method: what weakens all its estimates.
with limits as (
    {{ highest_detection_limits() }}
),

typical_weeks as (
    select distinct
        study,
        site
    from {{ source('raw', 'source_files') }}
    where source_format = 'weekly_profile'
)

select
    x.study,
    x.site,
    x.quantity,
    x.dilution_method,
    bool_or(x.is_spread) as is_spread,
    avg(x.increment) as mean_increment,
    any_value(l.detection_limit) as detection_limit,
    {{ is_below('mean_increment', 'any_value(l.detection_limit)') }} as is_below_limit,
    bool_or(r.has_coarse_counts) as has_coarse_counts,
    count(w.site) > 0 as has_typical_traffic
from {{ ref('int_estimator_inputs') }} as x
inner join {{ ref('int_count_resolution') }} as r using (study, site)
left join limits as l using (study, site, quantity)
left join typical_weeks as w using (study, site)
group by all
