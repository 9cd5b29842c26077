-- One row per file, column and flag: the values that take no part in any mean.
select
    study,
    site,
    source_number,
    source_file,
    source_column,
    flag,
    count(*) as n_values,
    min(source_line) as first_line,
    list_sort(list(distinct status) filter (where flag = 'instrument_status')) as statuses,
    min(start_utc) as period_start,
    max(end_utc) as period_end
from {{ ref('int_measurements') }}
where flag is not null
group by all
order by study, site, source_number, source_file, source_column, flag
