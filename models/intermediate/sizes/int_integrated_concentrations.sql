-- One row per station, size range or mode, and interval with a value. With fixed shapes the fit of modes is
-- linear, so the increment of a mode is its number in the increment spectrum, whatever the background's shape.
with parts as (
    select
        study,
        site,
        quantity,
        concentration_unit as unit,
        [position] as positions,
        [1::double] as weights
    from {{ ref('int_size_targets') }}
    where kind = 'size_range'
    union all
    select
        study,
        site,
        quantity,
        '1/cm3' as unit,
        positions,
        weights
    from {{ ref('int_mode_shapes') }}
),

summed as (
    select
        study,
        site,
        x.station,
        p.quantity,
        x.interval_start,
        {{ times('list_select(x.concentration, p.positions)', 'p.weights') }} as terms,
        p.unit,
        list_min(list_select(x.coverage, p.positions)) as coverage,
        list_has_any(x.spread_positions, p.positions) as is_spread
    from {{ ref('int_spectra') }} as x
    inner join parts as p using (study, site)
)

select
    * exclude (terms),
    list_sum(terms) as concentration
from summed
where list_count(terms) = len(terms)
