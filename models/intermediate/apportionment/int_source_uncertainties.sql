-- One row per source that tracers give: the relative standard uncertainty of that extrapolation. It has four
-- independent parts: the constants, how far the tracers disagree, and PMF's bootstrap and rotation.
with estimates as (
    select
        study,
        site,
        source,
        tracer,
        avg(p.increment order by interval_start) as estimate,
        estimate / nullif(avg(p.whole_increment order by interval_start), 0) as attributed_share
    from {{ ref('int_source_parts') }} as p
    inner join {{ ref('int_selection') }} as s using (study, site, interval_start)
    where s.is_usable
    group by all
),

-- What one bootstrap run takes from a factor it may give to the next, so adding these is on the safe side.
attribution as (
    select
        study,
        site,
        t.source,
        t.tracer,
        sqrt(sum(p.bootstrap_sd ^ 2)) / nullif(sum(p.concentration), 0) as of_pmf
    from {{ ref('stg_source_tracers') }} as t
    inner join {{ ref('stg_apportionments') }} as a using (study, site)
    inner join {{ ref('int_pmf_profiles') }} as p using (study, site, quantity)
    where a.is_from_pmf and {{ holds_source('p.label', 't.source') }}
    group by all
),

equal_fits as (
    select
        study,
        site,
        unnest(fit['increments'][2:]) as increments,
        generate_subscripts(fit['increments'][2:], 1) as rival,
        fit['increments'][1] as reported
    from {{ ref('int_pmf_fits') }}
),

-- The source in each other fit that is as good, over the source in the fit that is reported.
rivals as (
    select
        study,
        site,
        t.source,
        e.rival,
        sum(t.scale * e.increments[p.factor][s.species_number] order by p.factor, quantity)
        / nullif(sum(t.scale * e.reported[p.factor][s.species_number] order by p.factor, quantity), 0)
            as ratio
    from {{ ref('stg_source_tracers') }} as t
    inner join {{ ref('stg_apportionments') }} as a using (study, site)
    inner join {{ ref('stg_pmf_species') }} as s using (study, site, quantity)
    inner join {{ ref('int_pmf_profiles') }} as p using (study, site, quantity)
    inner join equal_fits as e using (study, site)
    where a.is_from_pmf and {{ holds_source('p.label', 't.source') }}
    group by all
),

rotation as (
    select
        study,
        site,
        source,
        sqrt(avg((ratio - 1) ^ 2 order by rival)) as of_rivals
    from rivals
    group by all
),

constants as (
    select distinct
        study,
        site,
        tracer,
        relative_uncertainty as of_constant
    from {{ ref('stg_source_tracers') }}
)

select
    study,
    site,
    'pm10_' || source as quantity,
    sqrt(sum((e.estimate * c.of_constant) ^ 2)) / nullif(abs(sum(e.estimate)), 0) as of_constants,
    coalesce(stddev_samp(e.estimate) / sqrt(count(*)) / nullif(abs(avg(e.estimate)), 0), 0) as of_tracers,
    coalesce(sum(abs(e.estimate) * a.of_pmf) / nullif(abs(sum(e.estimate)), 0), 0) as of_attribution,
    coalesce(any_value(r.of_rivals), 0) as of_rotation,
    sqrt(of_constants ^ 2 + of_tracers ^ 2 + of_attribution ^ 2 + of_rotation ^ 2) as relative_uncertainty,
    max(e.attributed_share) as attributed_share,
    string_agg(tracer, ', ' order by tracer) as tracers
from estimates as e
inner join constants as c using (study, site, tracer)
left join attribution as a using (study, site, source, tracer)
left join rotation as r using (study, site, source)
group by study, site, source
