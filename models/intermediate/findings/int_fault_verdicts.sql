-- One row per quantity and dilution method with a serious finding, of its own or of what it is made from:
-- which of its factors are in doubt. A class is if the fleet is, or if it moves by over a tenth itself.
{{ config(materialized='ephemeral') }}
with serious as (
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
    from {{ ref('int_quantity_origins') }} as m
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
    string_agg(format('Accepted: {}. Reason: {}.', label, rtrim(accepted_reason, '.')), ' ' order by label)
        as accepted_findings
from serious
group by all
