-- One row per station and interval with NO and NO2, but no NOx of its own.
-- NOx is mass as NO2, so NO counts by the ratio of their molar masses.
select
    m.study,
    m.site,
    m.series as station,
    'nox' as quantity,
    m.interval_start,
    sum(m.value * (nox.molar_mass_g_mol / own.molar_mass_g_mol)) as concentration,
    m.standard_unit as unit,
    min(m.coverage) as coverage,
    bool_or(m.is_spread) as is_spread
from {{ ref('int_means') }} as m
inner join {{ ref('gases') }} as own on m.variable = own.gas
inner join {{ ref('gases') }} as nox on nox.gas = 'nox'
where m.variable in ('no', 'no2', 'nox')
group by all
having count(*) = 2 and not bool_or(m.variable = 'nox')
