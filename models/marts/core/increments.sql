-- One row per site, quantity and interval with a value at both stations.
{{ config(materialized='view') }}

select * from {{ without_database(ref('int_increments')) }}
union all by name
select
    c.study,
    c.site,
    t.quantity,
    c.interval_start,
    k.concentration[t.position] as kerbside,
    b.concentration[t.position] as background,
    c.increment[t.position] as increment,
    t.concentration_unit as unit,
    list_contains(c.spread_positions, t.position) as is_spread
from {{ without_database(ref('int_spectrum_increments')) }} as c
inner join {{ without_database(ref('int_spectra')) }} as k
    on c.study = k.study and c.site = k.site and c.interval_start = k.interval_start
        and c.kerbside_station = k.station
inner join {{ without_database(ref('int_spectra')) }} as b
    on c.study = b.study and c.site = b.site and c.interval_start = b.interval_start
        and c.background_station = b.station
inner join {{ without_database(ref('int_size_targets')) }} as t on c.study = t.study and c.site = t.site
where t.kind = 'size_bin' and c.increment[t.position] is not null
order by study, site, quantity, interval_start
