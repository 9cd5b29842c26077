-- One row per station, quantity and interval with enough data, size bins aside.
{{ config(materialized='view') }}

select * from {{ without_database(ref('int_measured_concentrations')) }}
union all by name
select * from {{ without_database(ref('int_integrated_concentrations')) }}
