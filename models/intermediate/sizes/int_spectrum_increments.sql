-- One row per site and interval with a spectrum at both stations: the increment of each common bin.
with bins as (
    select
        study,
        site,
        list(position order by position) as positions
    from {{ ref('int_size_targets') }}
    where kind = 'size_bin'
    group by study, site
)

select
    i.study,
    i.site,
    i.interval_start,
    i.kerbside_station,
    i.background_station,
    list_transform(bins.positions, lambda p: k.concentration[p] - b.concentration[p]) as increment,
    k.spread_positions || b.spread_positions as spread_positions
from {{ station_pairs(ref('int_spectra')) }}
inner join bins on i.study = bins.study and i.site = bins.site
