-- One row per site and interval: civil time, weather, traffic, and which station plays which role.
select * exclude (position) from {{ ref('int_conditions') }}
order by study, site, interval_start
