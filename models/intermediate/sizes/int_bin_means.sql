-- One row per set of bins and interval: the mean dN/dlogDp, corrected for losses, and the share of the
-- interval that each bin covers. An empty bin adds nothing to either, and one that is always empty is NaN.
{{ config(materialized='ephemeral') }}
{% set length = array_length('n_bins', ref('int_bin_weights')) %}
with files as (
    select
        study,
        site,
        source_number,
        f.source_file,
        f.bins_number,
        w.set_id,
        w.shared_to_dndlogdp is null as needs_own_factors,
        f.to_dndlogdp,
        s.interval_s
    from {{ ref('stg_spectrum_bins') }} as f
    inner join {{ ref('stg_sites') }} as s using (study, site)
    inner join {{ ref('int_bin_weights') }} as w using (study, site, source_number, bin_set)
),

repeats as (
    select * from {{ ref('int_repeats') }}
    where source_column = 'size distribution'
),

-- A join to each scan's own overlaps would not fit in memory beside the sums. The scans that start within one
-- step of the clock share a row for each interval that any of them touches.
touched as (
    select distinct
        site_id,
        o.interval_start,
        i.interval_end,
        floor(epoch(o.start_utc) / s.interval_s) as step
    from {{ ref('int_overlaps') }} as o
    inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
    inner join {{ ref('stg_sites') }} as s using (site_id)
),

scans as not materialized (
    select
        f.set_id,
        f.needs_own_factors,
        s.flag is null and r.flag is null as is_valid,
        s.bin_values,
        coalesce(s.own_to_dndlogdp, f.to_dndlogdp) as to_dndlogdp,
        o.interval_start,
        {{ share_of_interval('s', 'o') }} as share,
        share * s.calibration_factor as weight,
        {{ overhang('s', 'o', 'share') }} as overhang
    from {{ ref('stg_spectra') }} as s
    left join files as f using (study, site, source_number, source_file, bins_number)
    left join repeats as r using (study, site, source_number, source_file, source_row)
    left join touched as o on s.site_id = o.site_id and floor(epoch(s.start_utc) / f.interval_s) = o.step
),

-- The first filter waits for the join. Before it, the planner takes the scans for few, and holds them in
-- memory.
scaled as (
    select * exclude (to_dndlogdp) from scans
    where if(is_valid and not needs_own_factors, share, 0) > 0
    union all
    select * exclude (to_dndlogdp) replace ({{ times('bin_values', 'to_dndlogdp') }} as bin_values)
    from scans
    where is_valid and needs_own_factors and share > 0
),

weighted as (
    select
        *,
        if(
            list_count(bin_values) < len(bin_values),
            list_filter(range(1, len(bin_values) + 1), lambda b: bin_values[b] is null),
            null
        ) as empty_bins
    from scaled
),

sums as (
    select
        set_id,
        interval_start,
        {{ array_of('sum(bin_values[#] * weight)', length) }} as totals,
        sum(share) as whole_share,
        list({ 'share': share, 'bins': empty_bins }) filter (where empty_bins is not null) as gaps,
        sum(overhang * share) as weighted_overhang
    from weighted
    group by set_id, interval_start
),

covered as (
    select
        *,
        if(
            x.gaps is null,
            list_resize([x.whole_share], w.n_bins, x.whole_share),
            list_transform(w.bins, lambda b: x.whole_share - list_sum(
                list_transform(x.gaps, lambda gap: if(list_contains(gap['bins'], b), gap['share'], 0))
            ))
        ) as shares
    from sums as x
    inner join {{ ref('int_bin_weights') }} as w using (set_id)
)

select
    set_id,
    interval_start,
    weighted_overhang / whole_share as overhang,
    shares,
    gaps is not null as has_gaps,
    list_transform(bins, lambda b: coalesce(
        totals[b] / shares[b] * coalesce(shared_to_dndlogdp[b], 1) * corrections[b], 'nan'
    )) as dndlogdp
from covered
