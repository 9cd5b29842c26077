-- One row per PMF factor and interval: the increment of the species' mass in that factor.
with contributions as (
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
