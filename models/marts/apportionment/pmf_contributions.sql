-- One row per PMF factor and sample.
select * from {{ ref('int_pmf_contributions') }}
order by study, site, factor, station, interval_start
