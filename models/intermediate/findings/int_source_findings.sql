-- One row per sign that a site's sources of PM10 are not what their names say.
{{ config(materialized='ephemeral') }}

with runs as (
    select * from {{ ref('int_pmf_runs') }}
    where is_chosen
),

noisy_species as (
    select
        study,
        site,
        s.quantity
    from {{ ref('int_pmf_fits') }} as x
    inner join {{ ref('stg_pmf_species') }} as s using (study, site)
    where x.fit['species'][s.species_number]['category'] = 'bad'
),

partial_tracers as (
    select
        study,
        site,
        t.source,
        t.tracer
    from {{ ref('stg_source_tracers') }} as t
    inner join {{ ref('stg_elements') }} as e using (study, site, quantity)
    where e.size_max_nm is not null
    group by all
    having sum(least(e.size_max_nm, 10000) - least(e.size_min_nm, 10000)) < 9000
)

select
    study,
    site,
    'pmf_failed' as check_name,
    case status
        when 'too_few_samples' then 'PMF has fewer than ten samples for each factor, so it was not run.'
        when 'too_few_species'
            then 'Too few species stand out from their noise for PMF. See marts.pmf_species.'
        else 'PMF did not converge. Try fewer factors.'
    end as message
from runs
where status != 'ok'
union all by name
select
    study,
    site,
    'pmf_poor_fit' as check_name,
    format(
        'PMF''s Q is {:.3g} times the expected one. It needs more factors, or larger uncertainties '
        || '(error_fraction).',
        q_over_expected
    ) as message
from runs
where status = 'ok' and q_over_expected > 3
union all by name
select
    study,
    site,
    quantity,
    'pmf_two_labels' as check_name,
    format('The study labels PMF factor {} as {}, so it feeds no source. Keep one label.', factor, label)
        as message
from {{ ref('int_pmf_factors') }}
where contains(label, ' or ')
union all by name
select
    study,
    site,
    quantity,
    'pmf_unstable' as check_name,
    format(
        'PMF factor {} ({}) came back in only {:.0f} % of the bootstrap runs. Try fewer factors.',
        factor, label, 100 * mapped_share
    ) as message
from {{ ref('int_pmf_factors') }}
where mapped_share < 0.8
union all by name
select
    study,
    site,
    s.quantity,
    'pmf_unused_label' as check_name,
    format('The label {} was not used: {} is too noisy for PMF.', l.label, s.quantity) as message
from {{ ref('stg_pmf_labels') }} as l
inner join noisy_species as s using (study, site)
where l.factor_or_marker = s.quantity
union all by name
select
    study,
    site,
    'pm10_' || source as quantity,
    'missing_tracer' as check_name,
    format(
        '{} has no estimate from {}: there are no such values, or no PMF factor has a label for it. '
        || 'See marts.pmf_factors, and the key labels.',
        source, string_agg(distinct tracer, ', ' order by tracer)
    ) as message
from {{ ref('stg_source_tracers') }}
anti join {{ ref('int_source_parts') }} using (study, site, tracer)
group by study, site, source
union all by name
select
    study,
    site,
    'pm10_' || source as quantity,
    'partial_tracer' as check_name,
    format('The fractions of {} do not cover 1 to 10 um, so they give only a part of its source.', tracer)
        as message
from partial_tracers
union all by name
select
    study,
    site,
    quantity,
    'tracers_disagree' as check_name,
    format('{} give very different {}. One has another source, or a wrong constant.', tracers, quantity)
        as message
from {{ ref('int_source_uncertainties') }}
where of_tracers > 0.3
union all by name
select
    study,
    site,
    quantity,
    'pmf_unattributed' as check_name,
    format(
        'The PMF factors behind {} hold only {:.0f} % of its tracers'' increment. '
        || 'Only the labels brake_wear, exhaust, traffic and resuspension feed a source.',
        quantity, if(attributed_share > 0, 100 * attributed_share, 0)
    ) as message
from {{ ref('int_source_uncertainties') }}
where attributed_share < 0.5
union all by name
select
    study,
    site,
    quantity,
    'pmf_rotation' as check_name,
    format(
        'Other PMF solutions fit as well, and change {} by some {:.0f} %. Its 95 % interval leaves that out; '
        || 'marts.uncertainty_budget has it.',
        quantity, 100 * of_rotation
    ) as message
from {{ ref('int_source_uncertainties') }}
where of_rotation > 0.03
