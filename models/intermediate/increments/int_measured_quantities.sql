-- One row per site and quantity that both stations of a pair are set up to measure, with or without data.
with at_stations as (
    select
        study,
        site,
        series as station,
        variable as quantity,
        standard_unit as concentration_unit
    from {{ ref('stg_source_columns') }}
    where raw_table = 'instrument'
    union
    select
        study,
        site,
        series as station,
        'nox' as quantity,
        standard_unit as concentration_unit
    from {{ ref('stg_source_columns') }}
    where variable in ('no', 'no2')
    group by all
    having count(distinct variable) = 2
)

select distinct
    k.study,
    k.site,
    k.quantity,
    k.concentration_unit
from {{ ref('stg_pairings') }} as p
inner join at_stations as k on p.study = k.study and p.site = k.site and p.kerbside_station = k.station
inner join at_stations as b
    on p.study = b.study and p.site = b.site and p.background_station = b.station and k.quantity = b.quantity
