-- One row per site, check and subject: a sign of a wrong clock, station, unit or count.
{{ config(materialized='ephemeral') }}

select * from {{ ref('int_clock_offsets') }}
union all by name
select * from {{ ref('int_station_warnings') }}
union all by name
select * from {{ ref('int_traffic_warnings') }}
