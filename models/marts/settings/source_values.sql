-- One row per value or scan of a file.
select
    study,
    site,
    raw_table,
    case when raw_table in ('instrument', 'spectra') then station end as station,
    variable,
    start_utc,
    end_utc,
    value,
    unit,
    flag,
    source_number,
    source_file,
    source_line,
    source_column,
    source_sha256
from {{ without_database(ref('stg_values')) }}
