-- One row per PMF factor. The study's label for a number or a marker replaces the suggested one.
select * from {{ ref('int_pmf_factors') }}
order by study, site, factor
