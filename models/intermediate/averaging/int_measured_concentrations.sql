-- One row per station, measured quantity and interval with enough data.
with measured as (
    select
        study,
        site,
        series as station,
        variable as quantity,
        interval_start,
        value as concentration,
        standard_unit as unit,
        coverage,
        is_spread
    from {{ ref('int_means') }}
    where raw_table = 'instrument'
),

-- NOx is mass as NO2, so NO counts by the ratio of their molar masses.
nox_from_parts as (
    select
        study,
        site,
        station,
        'nox' as quantity,
        interval_start,
        sum(concentration * if(measured.quantity = 'no', 46.0055 / 30.0061, 1)) as concentration,
        unit,
        min(coverage) as coverage,
        bool_or(is_spread) as is_spread
    from measured
    where measured.quantity in ('no', 'no2')
    group by study, site, station, interval_start, unit
    having count(*) = 2
)

select * from measured
union all
select nox_from_parts.*
from nox_from_parts
anti join measured using (study, site, station, quantity, interval_start)
