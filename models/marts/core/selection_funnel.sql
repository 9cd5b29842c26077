-- One row per site and reason, in the order applied.
with counts as (
    select
        s.study,
        s.site,
        r.step,
        r.reason,
        r.meaning,
        r.study_key,
        count(*) as n_intervals,
        count(*) filter (where s.reason = r.reason) as n_left_out,
        count(*) filter (where list_contains(s.all_reasons, r.reason)) as n_failing
    from {{ ref('selection') }} as s
    cross join {{ ref('selection_reasons') }} as r
    where r.scope is distinct from 'quantity'
    group by all
)

select
    study,
    site,
    step,
    reason,
    (n_intervals - sum(n_left_out) over so_far + n_left_out)::bigint as n_entering,
    n_left_out,
    n_entering - n_left_out as n_remaining,
    n_failing,
    meaning,
    study_key
from counts
window so_far as (partition by study, site order by step)
order by study, site, step
