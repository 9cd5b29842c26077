-- One row per PMF factor and sample.
with coarse as (
    select distinct
        study,
        site,
        interval_start
    from {{ ref('int_measured_concentrations') }}
    semi join {{ ref('stg_pmf_species') }} using (study, site, quantity)
    where is_spread
),

samples as (
    select
        f.*,
        unnest(x.samples)['station'] as station,
        unnest(x.samples)['interval_start'] as interval_start,
        unnest(x.fit['factors'][f.factor]['contributions']) as contribution
    from {{ ref('int_pmf_fits') }} as x
    inner join {{ ref('int_pmf_factors') }} as f using (study, site)
)

select
    study,
    site,
    s.factor,
    s.quantity,
    s.label,
    s.station,
    interval_start,
    s.contribution,
    s.contribution * s.mean_mass as concentration,
    'ug/m3' as unit,
    c.site is not null as is_spread
from samples as s
left join coarse as c using (study, site, interval_start)
