-- One row per PMF factor and source that gets emission factors, with what weakens them.
{{ config(materialized='ephemeral') }}
with factors as (
    select
        f.*,
        coalesce(f.mapped_share < 0.8 or r.q_over_expected > 3, false) or r.status != 'ok' as is_doubtful
    from {{ ref('int_pmf_factors') }} as f
    inner join {{ ref('int_pmf_runs') }} as r using (study, site)
    where r.is_chosen and r.fitted_to != 'station'
),

doubted as (
    select
        study,
        site,
        'pm10_' || t.source as quantity
    from {{ ref('stg_source_tracers') }} as t
    inner join factors as f using (study, site)
    where f.is_doubtful and {{ holds_source('f.label', 't.source') }}
    union
    select
        study,
        site,
        quantity
    from {{ ref('int_source_uncertainties') }}
    where attributed_share < 0.5
),

tracer_means as (
    select
        study,
        site,
        t.source,
        {{ is_below('avg(c.increment)', 'coalesce(max(l.detection_limit), 0)') }} as is_below_limit
    from {{ ref('stg_source_tracers') }} as t
    inner join {{ ref('int_measured_increments') }} as c using (study, site, quantity)
    left join {{ ref('int_detection_limits') }} as l using (study, site, quantity)
    group by study, site, t.source, quantity
),

undetected as (
    select
        study,
        site,
        'pm10_' || source as quantity
    from tracer_means
    group by all
    having bool_and(is_below_limit)
),

sources as (
    select
        m.*,
        case
            when n.quantity is not null then 'below_detection_limit'
            when d.quantity is not null then 'doubtful_factor'
            when u.tracers = 'fe' then 'unspecific_tracer'
        end as own_caveat
    from {{ ref('stg_source_quantities') }} as m
    left join undetected as n using (study, site, quantity)
    left join doubted as d using (study, site, quantity)
    left join {{ ref('int_source_uncertainties') }} as u using (study, site, quantity)
)

select
    study,
    site,
    quantity,
    'source' as kind,
    -- A remainder is as weak as what was taken from it, though a source too small to detect takes little.
    -- The graver caveat is the first by name.
    if(
        method = 'remainder',
        min(nullif(own_caveat, 'below_detection_limit')) over (partition by study, site),
        own_caveat
    ) as caveat
from sources
union all
select
    study,
    site,
    quantity,
    'pmf_factor' as kind,
    if(is_doubtful, 'doubtful_factor', null) as caveat
from factors
