select
    *,
    hash(study, site) as site_id
from {{ without_database(source('raw', 'sites')) }}
