-- One row per site and interval with a scan: a checksum of all that its bin and cell means are made from.
with of_sites as (
    {{ site_checksums([ref('int_bins'), ref('int_bin_pieces')]) }}
),

of_files as materialized (
    select
        b.study,
        b.site,
        b.source_number,
        b.source_file,
        b.bins_number,
        hash(b.source_number, b.to_dndlogdp, {{ bin_set('b') }}) as checksum
    from {{ source('raw', 'spectrum_bins') }} as b
),

shares as (
    {{ scan_shares() }}
),

of_scans as materialized (
    select
        study,
        site,
        source_number,
        source_file,
        s.source_row,
        hash(f.checksum, s.bin_values, s.own_to_dndlogdp) as checksum
    from {{ source('raw', 'spectra') }} as s
    left join of_files as f using (study, site, source_number, source_file, bins_number)
),

of_intervals as (
    select
        study,
        site,
        x.interval_start,
        sum(hash(s.checksum, x.share_of_interval, x.calibration_factor, x.duration_s)) as checksum
    from of_scans as s
    inner join shares as x using (study, site, source_number, source_file, source_row)
    group by all
)

select
    study,
    site,
    i.interval_start,
    hash(i.checksum, b.checksum, s.interval_s, s.min_coverage) as checksum
from of_intervals as i
left join of_sites as b using (study, site)
inner join {{ source('raw', 'sites') }} as s using (study, site)
