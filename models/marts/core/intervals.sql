-- One row per site and interval: civil time, weather, traffic, and which station plays which role.
select * exclude (position, civil_length_s, is_sample, main_date) from {{ ref('int_conditions') }}
order by study, site, interval_start
