-- One row per station, measured quantity and interval with enough data.
{{ config(materialized='view') }}

select
    study,
    site,
    series as station,
    variable as quantity,
    interval_start,
    value as concentration,
    standard_unit as unit,
    coverage,
    is_spread
from {{ without_database(ref('int_means')) }}
where raw_table = 'instrument'
union all
select * from {{ without_database(ref('int_summed_nox')) }}
