-- One row per site, moment and common bin.
select
    study,
    site,
    quantity,
    moment,
    size_min_nm,
    size_max_nm
from {{ without_database(ref('int_size_targets')) }}
where kind = 'size_bin'
order by study, site, position
