-- One row per PMF factor and species that was fitted.
select * exclude (species_number) from {{ ref('int_pmf_profiles') }}
order by study, site, factor, species_number
