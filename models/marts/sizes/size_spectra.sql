-- One row per spectrum, group of intervals, moment and common bin: statistics of the density in log10(Dp).
select * from {{ ref('int_spectrum_statistics') }}
order by study, site, spectrum, station, day_type, part_of_day, hour_of_day, wind_sector, moment, diameter_nm
