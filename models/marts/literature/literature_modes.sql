-- One row per published lognormal mode, of an emission factor or of a station's concentration.
select
    reference,
    site,
    spectrum,
    period,
    mode_number,
    diameter_nm,
    sigma,
    number_cm3,
    printed_in,
    printed_where
from {{ ref('published_modes') }}
union by name
select
    reference,
    site,
    'factor' as spectrum,
    mode_number,
    mode_diameter_nm as diameter_nm,
    mode_sigma as sigma,
    printed_in,
    printed_where
from {{ ref('stg_literature') }}
where part = 'mode'
order by reference, site, spectrum, period, mode_number, diameter_nm
