-- One row per site, quantity, dilution method and fault, as the checks in python_udfs/findings/ give it. The
-- tracer, reactive gases and samples spread over intervals are not `ok` anyway, and are not searched.
{{ config(materialized='ephemeral') }}
{% set shared = [
    'epoch(i.interval_end)', 'epoch(i.local_start)', "((i.day_type = 'workday') is true)::double",
    'i.wind_speed_m_s',
    sector_number('i.wind_direction_deg'), '(o.direction is not null and x.uses_counts)::double'
] + fitted_flows('x') + ['x.exposure', 'x.tracer_ratio'] %}
{% set increments %}
    list_transform(
        range(1, len(k.units) + 1), lambda n: if(c.is_spread[n] or x.is_spread, null, c.increments[n])
    )
{% endset %}
with searched as (
    select
        study,
        site,
        m.dilution_method,
        list(q.position) filter (where q.quantity is distinct from m.tracer and g.is_reactive is not true)
            as positions,
        list(g.molar_mass_g_mol / 24 order by q.position) as units,  -- Roughly ug/m3 per ppb.
        coalesce(max(q.position) filter (where q.quantity = m.tracer), 0)::integer as tracer_position
    from {{ ref('int_quantities') }} as q
    inner join {{ ref('stg_dilution_methods') }} as m using (study, site)
    left join {{ ref('gases') }} as g on q.quantity = g.gas
    where q.kind != 'size_bin'
    group by study, site, m.dilution_method
    having positions is not null
),

-- With no factor for NOx, the ratio to NOx is what a fault would spoil.
exposures as (
    select * from {{ ref('int_exposures') }}
    union all by name
    select
        study,
        site,
        m.dilution_method,
        s.interval_start,
        s.nox_increment_ug_m3 as exposure,
        false as uses_counts,
        false as is_spread
    from {{ ref('int_methods') }} as m
    inner join {{ ref('int_selection') }} as s using (study, site)
    where m.obstacle = 'no_tracer_factors' and m.is_default and m.tracer = 'nox' and s.is_usable
)

select
    study,
    site,
    dilution_method,
    min(o.direction) as direction,
    unnest(find_faults(  -- noqa: AL03
        {{ matrix(shared, increments ~ ' || c.background') }},
        any_value(k.positions),
        any_value(k.units),
        any_value(k.tracer_position),
        any_value(s.min_intervals),
        any_value(r.rounding_per_h)
    ), recursive := true)
from exposures as x
inner join {{ ref('int_increment_arrays') }} as c using (study, site, interval_start)
inner join searched as k using (study, site, dilution_method)
inner join {{ ref('int_conditions') }} as i using (study, site, interval_start)
inner join {{ ref('stg_sites') }} as s using (study, site)
inner join {{ ref('int_count_resolution') }} as r using (study, site)
left join {{ ref('int_fault_outages') }} as o using (study, site, interval_start)
group by study, site, dilution_method
