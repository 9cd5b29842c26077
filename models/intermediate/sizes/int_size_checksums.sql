-- One row per site and interval with a scan: a checksum of all that int_size_concentrations reads for it.
with of_sites as (
    {{ site_checksums([ref('int_size_targets'), ref('int_size_cells'), ref('int_colocation_factors')]) }}
),

of_days as (
    select
        study,
        site,
        local_date,
        sum(hash(source_number, factor)) as checksum
    from {{ ref('int_drift_factors') }}
    group by all
)

select
    c.study,
    c.site,
    c.interval_start,
    hash(c.checksum, s.checksum, d.checksum) as checksum
from {{ ref('int_scan_checksums') }} as c
inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
left join of_sites as s using (study, site)
left join of_days as d on c.study = d.study and c.site = d.site and i.local_start::date = d.local_date
