-- One row per PMF factor and species that was fitted.
with cells as (
    select
        study,
        site,
        f.factor,
        f.label,
        s.quantity,
        s.species_number,
        x.fit['factors'][f.factor] as one
    from {{ ref('int_pmf_fits') }} as x
    inner join {{ ref('int_pmf_factors') }} as f using (study, site)
    inner join {{ ref('stg_pmf_species') }} as s using (study, site)
)

select
    study,
    site,
    factor,
    label,
    quantity,
    one['profile'][species_number] as concentration,
    concentration / nullif(sum(concentration) over (partition by study, site, quantity), 0)
        as share_of_species,
    one['p05'][species_number] as bootstrap_p05,
    one['p95'][species_number] as bootstrap_p95,
    one['sd'][species_number] as bootstrap_sd,
    'ug/m3' as unit,
    species_number
from cells
where concentration is not null
