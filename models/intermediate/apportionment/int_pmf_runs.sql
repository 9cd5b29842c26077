-- One row per site and number of factors that was tried; one with no Q if PMF could not run.
with runs as (
    select
        study,
        site,
        fit['status'] as status,
        len(samples) as n_samples,
        unnest(coalesce(fit['runs'], [null])) as run
    from {{ ref('int_pmf_fits') }}
)

select
    study,
    site,
    coalesce(r.run['n_factors'], p.n_factors) as n_factors,
    coalesce(r.run['n_factors'] = p.n_factors, true) as is_chosen,
    p.fitted_to,
    r.n_samples,
    r.run['q_true'] as q_true,
    r.run['q_robust'] as q_robust,
    r.run['q_expected'] as q_expected,
    q_true / if(q_expected > 0, q_expected, null) as q_over_expected,
    p.n_starts,
    r.run['n_starts_at_best'] as n_starts_at_best,
    case r.run['is_converged'] when true then 'ok' when false then 'not_converged' else r.status end as status
from runs as r
inner join {{ ref('stg_pmf_settings') }} as p using (study, site)
