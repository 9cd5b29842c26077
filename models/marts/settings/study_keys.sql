-- One row per site and key of its study file, the sources aside.
select
    study,
    site,
    key,
    value
from {{ without_database(ref('stg_settings')) }}
order by study, site, key
