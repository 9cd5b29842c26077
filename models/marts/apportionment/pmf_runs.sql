-- One row per site and number of factors that was tried; one with no Q if PMF could not run.
select * from {{ ref('int_pmf_runs') }}
order by study, site, n_factors
