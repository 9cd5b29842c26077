-- One row per period that is left out.
select
    study,
    site,
    local_start,
    local_end,
    why,
    quantity,
    station,
    every_s
from {{ without_database(ref('stg_excluded_periods')) }}
order by study, site, local_start, quantity, station
