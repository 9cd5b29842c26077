-- One row per sample and species that was fitted.
with cells as (
    select
        study,
        site,
        s.quantity,
        unnest(x.samples)['station'] as station,
        unnest(x.samples)['interval_start'] as interval_start,
        unnest(x.fit['species'][s.species_number]['x']) as observed,
        unnest(x.fit['species'][s.species_number]['u']) as uncertainty,
        unnest(x.fit['species'][s.species_number]['is_missing']) as is_missing
    from {{ ref('int_pmf_fits') }} as x
    inner join {{ ref('stg_pmf_species') }} as s using (study, site)
),

modelled as (
    select
        study,
        site,
        p.quantity,
        c.station,
        c.interval_start,
        sum(c.contribution * p.concentration order by factor) as fitted
    from {{ ref('pmf_contributions') }} as c
    inner join {{ ref('pmf_profiles') }} as p using (study, site, factor)
    group by all
)

select
    study,
    site,
    quantity,
    station,
    interval_start,
    c.observed,
    m.fitted,
    c.uncertainty,
    'ug/m3' as unit,
    (c.observed - m.fitted) / c.uncertainty as scaled_residual,
    c.is_missing
from cells as c
inner join modelled as m using (study, site, quantity, station, interval_start)
order by study, site, quantity, station, interval_start
