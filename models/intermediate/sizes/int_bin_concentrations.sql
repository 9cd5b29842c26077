-- One row per station, common bin and interval with a value.
{{ config(materialized='view') }}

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
from {{ without_database(ref('int_spectra')) }} as x
inner join {{ without_database(ref('int_size_targets')) }} as t using (study, site)
where t.kind = 'size_bin' and x.concentration[t.position] is not null
