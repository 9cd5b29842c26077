-- One row per quantity and dilution method with a serious finding, of its own or of what it is made from:
-- which of its factors are in doubt. A class is if the fleet is, or if it moves by over a tenth itself.
{{ config(materialized='ephemeral') }}
with made_from as (
    select
        study,
        site,
        quantity,
        quantity as origin
    from {{ ref('int_quantities') }}
    union
    select
        study,
        site,
        s.quantity,
        unnest([t.quantity, if(s.method = 'tracers', null, 'pm10')]) as origin
    from {{ ref('stg_source_quantities') }} as s
    inner join {{ ref('stg_source_tracers') }} as t using (study, site)
    where s.method != 'tracers' or s.quantity = 'pm10_' || t.source
    union
    -- Single bins are not searched. They go with the ranges that hold them, and with the modes near them.
    select
        study,
        site,
        b.quantity,
        r.quantity as origin
    from {{ ref('int_quantities') }} as b
    inner join {{ ref('int_quantities') }} as r using (study, site, moment)
    where b.kind = 'size_bin' and r.kind != 'size_bin'
        and b.size_max_nm > coalesce(r.size_min_nm, r.mode_diameter_nm / r.mode_sigma)
        and b.size_min_nm < coalesce(r.size_max_nm, r.mode_diameter_nm * r.mode_sigma)
),

serious as (
    select
        m.study,
        m.site,
        m.quantity,
        f.* exclude (study, site, quantity),
        f.accepted_reason is null as stands,
        coalesce(abs(f.effect) > 0.1, true) as moves_fleet,
        moves_fleet or abs(f.ldv_effect) > 0.1 as moves_ldv,
        moves_fleet or abs(f.hdv_effect) > 0.1 as moves_hdv,
        replace(f.check_name, '_', ' ') || if(m.origin = m.quantity, '', ' in ' || m.origin)
        || coalesce(format(' ({:+.0f} % for the fleet)', 100 * f.effect), '') as label
    from made_from as m
    inner join {{ ref('int_faults') }} as f on m.study = f.study and m.site = f.site and m.origin = f.quantity
    where f.is_serious or f.is_allowed_for
)

select
    study,
    site,
    quantity,
    dilution_method,
    {% for name, which in {'doubted': 'true', 'doubted_beside_constant': 'not is_allowed_for'}.items() %}
        list_distinct([
            {% for class in ['fleet', 'ldv', 'hdv'] %}
                if(
                    bool_or(stands and moves_{{ class }} and {{ which }}), '{{ class }}', null
                ){{ ',' if not loop.last }}
            {% endfor %}
        ]) as {{ name }},
    {% endfor %}
    -- A ratio of two increments owes nothing to the counts.
    bool_or(stands and moves_fleet and check_name in (
        'standing_offset',
        'step',
        'drift',
        'unit_change',
        'dead_analyser',
        'span_checks',
        'spikes',
        'dominant_day'
    )) as has_doubtful_increment,
    string_agg(label, '; ' order by abs(effect) desc, label) filter (where stands) as serious_findings,
    string_agg('Accepted: ' || label || '. Reason: ' || accepted_reason, ' ' order by label)
        as accepted_findings
from serious
group by all
