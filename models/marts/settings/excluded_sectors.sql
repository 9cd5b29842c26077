-- One row per wind sector that is left out.
select
    study,
    site,
    from_deg,
    width_deg
from {{ without_database(ref('stg_excluded_sectors')) }}
order by study, site, from_deg
