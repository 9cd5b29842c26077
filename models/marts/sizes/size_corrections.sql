-- One row per correction that was applied to a source's spectra, and diameter or day.
with corrections as (
    select distinct
        study,
        site,
        source_number,
        unnest(['inlet', 'efficiency']) as correction,
        diameter_nm,
        1 / unnest([inlet_penetration, counting_efficiency]) as factor
    from {{ ref('int_bins') }}
    union all by name
    select
        k.* exclude (cell),
        'colocation' as correction,
        10 ^ ((c.log_lower + c.log_upper) / 2) as diameter_nm
    from {{ ref('int_colocation_factors') }} as k
    inner join {{ ref('int_size_cells') }} as c using (study, site, cell)
    union all by name
    select
        *,
        'drift' as correction
    from {{ ref('int_drift_factors') }}
)

select
    c.study,
    c.site,
    c.source_number,
    z.station,
    c.correction,
    c.diameter_nm,
    c.local_date,
    c.factor
from corrections as c
inner join {{ ref('stg_spectrum_sources') }} as z using (study, site, source_number)
where c.factor is not null
order by all
