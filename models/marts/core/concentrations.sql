-- One row per station, quantity and interval with enough data.
{{ config(materialized='view') }}

select * from {{ without_database(ref('int_concentrations')) }}
union all by name
select * from {{ without_database(ref('int_bin_concentrations')) }}
order by study, site, quantity, station, interval_start
