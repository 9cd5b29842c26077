-- One row per site and interval: whether it counts, and if not, why.
select * from {{ ref('int_selection') }}
order by study, site, interval_start
