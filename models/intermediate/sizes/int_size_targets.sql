-- One row per site and quantity to integrate: each moment of each range, and each of the common bins.
-- In an array, the bins of number come first, then those of volume, then the ranges.
with extents as (
    select
        b.study,
        b.site,
        s.size_bins_per_decade as per_decade,
        ceil(round(min(b.log_lower) * s.size_bins_per_decade, 4))::integer as first_step,
        floor(round(max(b.log_upper) * s.size_bins_per_decade, 4))::integer as last_step
    from {{ ref('int_bins') }} as b
    inner join {{ ref('stg_sites') }} as s using (study, site)
    group by b.study, b.site, s.size_bins_per_decade
),

spans as (
    select
        e.study,
        e.site,
        'size_bin' as kind,
        'bin_' || replace(format('{:.2f}', 10 ^ ((steps.step + 0.5) / e.per_decade)), '.', 'p') as label,
        10 ^ (steps.step / e.per_decade) as size_min_nm,
        10 ^ ((steps.step + 1) / e.per_decade) as size_max_nm
    from extents as e, unnest(range(e.first_step, e.last_step)) as steps (step)
    union all by name
    select
        *,
        'size_range' as kind
    from {{ ref('stg_size_ranges') }}
)

select
    r.* exclude (label),
    m.prefix || '_' || r.label as quantity,
    m.moment,
    m.concentration_unit,
    if(m.moment = 'mass', s.effective_density_g_cm3, 1) as scale,
    {{ size_limit('log10(r.size_min_nm)') }} as log_lower,
    {{ size_limit('log10(r.size_max_nm)') }} as log_upper,
    row_number() over (partition by r.study, r.site order by r.kind, m.moment, r.size_min_nm, r.size_max_nm)
        as position
from spans as r
inner join {{ ref('stg_sites') }} as s using (study, site)
cross join {{ ref('moments') }} as m
where scale is not null and (r.kind = 'size_range' or m.moment in ('number', 'volume'))
