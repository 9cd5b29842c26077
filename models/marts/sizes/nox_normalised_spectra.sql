-- One row per site, moment and common bin: the traffic's spectrum per unit of NOx, which does not depend on
-- the dilution (Wang et al. 2009, section 3.6.2). As a ratio of sums, it needs no threshold on NOx.
select
    study,
    site,
    moment,
    diameter_nm,
    n_with_nox as n_intervals,
    density_per_nox as value,
    if(moment = 'number', '1/cm3', 'um3/cm3') || ' per ug/m3' as unit
from {{ ref('int_mean_increment_spectra') }}
where density_per_nox is not null
order by study, site, moment, diameter_nm
