-- One row per species that was offered to PMF: how it was weighted, and how well it is fitted.
with fits as (
    select
        study,
        site,
        quantity,
        count(*) filter (where is_missing) as n_missing,
        avg(scaled_residual ^ 2 order by station, interval_start) as mean_squared_residual,
        corr(observed, fitted order by station, interval_start) filter (where not is_missing) as r
    from {{ ref('pmf_residuals') }}
    group by all
)

select
    study,
    site,
    quantity,
    x.fit['species'][s.species_number]['category'] as category,
    x.fit['species'][s.species_number]['signal_to_noise'] as signal_to_noise,
    f.n_missing,
    f.mean_squared_residual,
    if(isfinite(f.r), f.r ^ 2, null) as r_squared
from {{ ref('int_pmf_fits') }} as x
inner join {{ ref('stg_pmf_species') }} as s using (study, site)
left join fits as f using (study, site, quantity)
order by study, site, s.species_number
