-- One row per station and quantity whose detection limit is known.
select
    study,
    site,
    series as station,
    variable as quantity,
    median(detection_limit) as detection_limit
from {{ ref('int_measurements') }}
where flag is null
group by study, site, variable, series
having count(detection_limit) >= 0.05 * count(*)  -- One odd "<x" is not the instrument's limit.
