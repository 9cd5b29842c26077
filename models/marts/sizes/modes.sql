-- One row per fitted number spectrum and lognormal mode; one with no mode if it could not be fitted.
select * from {{ ref('int_modes') }}
order by study, site, spectrum, station, vehicle_class, interval_start, day_type, hour_of_day, mode_number
