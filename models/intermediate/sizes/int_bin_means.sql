-- One row per bin and interval in which it has a value: the mean dN/dlogDp, corrected for losses.
-- An empty bin adds nothing to its mean or its share of the interval.
{{ batched_by_period() }}
{{ reused_by('int_scan_checksums') }}

with file_bins as materialized (
    select
        b.study,
        b.site,
        b.source_number,
        b.source_file,
        b.bins_number,
        b.to_dndlogdp,
        {{ bin_set('b') }} as bin_set,
        -- Values are grouped by this number, which is much faster than by the names that it stands for.
        dense_rank() over (order by b.study, b.site, b.source_number, bin_set) as set_number
    from {{ source('raw', 'spectrum_bins') }} as b
),

shares as (
    {{ scan_shares() }} and {{ is_new('o') }} and {{ in_period('o.interval_start') }}
        and {{ may_reach_period('m') }}
),

-- Every scan has its bins. An inner join misleads the planner into holding all the scans in memory.
readings as (
    select
        b.set_number,
        x.interval_start,
        x.share_of_interval,
        x.duration_s,
        generate_subscripts(s.bin_values, 1) as bin,
        unnest(s.bin_values) * unnest(coalesce(s.own_to_dndlogdp, b.to_dndlogdp))
        * coalesce(x.calibration_factor, 1) as dndlogdp
    from {{ source('raw', 'spectra') }} as s
    left join file_bins as b using (study, site, source_number, source_file, bins_number)
    inner join shares as x using (study, site, source_number, source_file, source_row)
    where {{ may_reach_period('s') }}
),

means as (
    select
        set_number,
        bin,
        interval_start,
        sum(dndlogdp * share_of_interval) / sum(share_of_interval) as dndlogdp,
        sum(share_of_interval) as coverage,
        max(duration_s) as duration_s
    from readings
    where isfinite(dndlogdp)
    group by all
),

bin_sets as (
    select distinct
        study,
        site,
        source_number,
        bin_set,
        set_number
    from file_bins
)

select
    study,
    site,
    source_number,
    bin_set,
    bin,
    m.interval_start,
    m.coverage,
    m.duration_s,
    m.dndlogdp
    * b.narrowing
    / coalesce(b.inlet_penetration, 1)
    / coalesce(b.counting_efficiency, 1) as dndlogdp
from means as m
inner join bin_sets using (set_number)
inner join {{ ref('int_bins') }} as b using (study, site, source_number, bin_set, bin)
