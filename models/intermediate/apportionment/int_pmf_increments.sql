-- One row per PMF factor and interval: the increment of the species' mass in that factor.
-- A source adds factors up, so an interval that is excluded for one factor is so for all.
with excluded as (
    select * from {{ ref('int_exclusions') }}
    where is_paired and regexp_full_match(quantity, 'pmf_[0-9]+')
),

contributions as (
    select
        study,
        site,
        station,
        quantity,
        interval_start,
        c.concentration,
        'ug/m3' as unit,
        c.is_spread,
        p.fitted_to
    from {{ ref('int_pmf_contributions') }} as c
    inner join {{ ref('stg_pmf_settings') }} as p using (study, site)
    anti join excluded using (study, site, interval_start)
),

at_stations as (
    select * from contributions
    where fitted_to = 'stations'
)

{{ increments_of('at_stations') }}
union all by name
select
    * exclude (station, concentration, fitted_to),
    concentration as increment
from contributions
where fitted_to = 'increment'
