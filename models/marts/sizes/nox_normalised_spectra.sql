-- One row per site, moment and common bin: the traffic's spectrum per unit of NOx, which does not depend on
-- the dilution (Wang et al. 2009, section 3.6.2). As a ratio of sums, it needs no threshold on NOx.
{{ batched_by_quantity() }}

select
    study,
    site,
    moment,
    diameter_nm,
    count(*) as n_intervals,
    sum(density order by interval_start) / sum(nox_increment_ug_m3 order by interval_start) as value,
    if(moment = 'number', '1/cm3', 'um3/cm3') || ' per ug/m3' as unit
from {{ ref('int_size_increments') }}
where nox_increment_ug_m3 is not null and {{ in_batch() }}
group by all
having sum(nox_increment_ug_m3) > 0
order by study, site, moment, diameter_nm
