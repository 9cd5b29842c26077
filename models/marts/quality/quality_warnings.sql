-- One row per site, check and subject: signs of what would silently ruin the analysis.
select * from {{ ref('int_clock_offsets') }}
union all by name
select * from {{ ref('int_station_warnings') }}
union all by name
select * from {{ ref('int_traffic_warnings') }}
order by study, site, check_name, subject
