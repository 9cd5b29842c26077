-- One row per column that a study names. Long tables are grouped by the two numbers, which is faster than by
-- names.
select
    *,
    hash(study, site) as site_id,
    hash(study, site, raw_table, variable, series, standard_unit) as series_id
from {{ without_database(source('raw', 'source_columns')) }}
