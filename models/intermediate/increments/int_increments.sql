-- One row per site, quantity and interval with an increment, size bins aside.
{{ config(materialized='view') }}

select * from {{ without_database(ref('int_measured_increments')) }}
union all by name
select * from {{ without_database(ref('int_integrated_increments')) }}
union all by name
select * from {{ without_database(ref('int_pmf_increments')) }}
union all by name
select * exclude (implied_background) from {{ without_database(ref('int_source_increments')) }}
