-- One row per period that is left out.
select
    study,
    site,
    local_start,
    local_end,
    why
from {{ without_database(ref('stg_excluded_periods')) }}
order by study, site, local_start
