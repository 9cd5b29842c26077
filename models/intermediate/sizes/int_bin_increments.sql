-- One row per site, common bin and interval with an increment.
{{ config(materialized='view') }}

select
    study,
    site,
    t.quantity,
    x.interval_start,
    x.increment[t.position] as increment,
    list_contains(x.spread_positions, t.position) as is_spread
from {{ without_database(ref('int_spectrum_increments')) }} as x
inner join {{ without_database(ref('int_size_targets')) }} as t using (study, site)
where t.kind = 'size_bin' and x.increment[t.position] is not null
