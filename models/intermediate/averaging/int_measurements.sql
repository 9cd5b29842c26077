-- One row per raw value, flagged also if it repeats or contradicts another.
{{ config(materialized='view') }}

select
    b.* exclude (flag),
    coalesce(b.flag, d.flag) as flag
from {{ without_database(ref('stg_measurements')) }} as b
left join {{ without_database(ref('int_repeats')) }} as d
    using (study, site, source_number, source_file, source_column, source_row)
