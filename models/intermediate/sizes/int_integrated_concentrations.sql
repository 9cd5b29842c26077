-- One row per station, size range or mode, and interval with a value. With fixed shapes the fit of modes is
-- linear, so the increment of a mode is its number in the increment spectrum, whatever the background's
-- shape.
with modes as materialized (
    select
        study,
        site,
        x.station,
        m.quantity,
        x.interval_start,
        list_dot_product(
            list_transform(m.positions, lambda p: coalesce(x.concentration[p], 'nan')),
            list_transform(m.weights, lambda weight: coalesce(weight, 'nan'))
        ) as concentration,
        list_min(list_select(x.coverage, m.positions)) as coverage,
        list_has_any(x.spread_positions, m.positions) as is_spread
    from {{ ref('int_spectra') }} as x
    inner join {{ ref('int_mode_shapes') }} as m using (study, site)
),

both_kinds as (
    select
        study,
        site,
        x.station,
        t.quantity,
        x.interval_start,
        x.concentration[t.position] as concentration,
        t.concentration_unit as unit,
        x.coverage[t.position] as coverage,
        list_contains(x.spread_positions, t.position) as is_spread
    from {{ ref('int_spectra') }} as x
    inner join {{ ref('int_size_targets') }} as t using (study, site)
    where t.kind = 'size_range' and x.concentration[t.position] is not null
    union all by name
    select
        *,
        '1/cm3' as unit
    from modes
    where isfinite(concentration)
)

select * from both_kinds
anti join {{ ref('int_exclusions') }} using (study, site, station, quantity, interval_start)
