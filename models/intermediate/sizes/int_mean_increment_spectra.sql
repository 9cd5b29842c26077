-- One row per site and common bin: its increment's density in log10(Dp), over the usable intervals.
with increments as (
    select
        s.site_id,
        c.nox_increment_ug_m3 as nox,
        generate_subscripts(x.increment, 1) as position,
        unnest(x.increment) as increment
    from {{ ref('int_spectrum_increments') }} as x
    inner join {{ ref('int_selection') }} as c using (study, site, interval_start)
    inner join {{ ref('stg_sites') }} as s using (study, site)
    where c.is_usable
),

sums as (
    select
        site_id,
        position,
        count(*) as n_intervals,
        favg(increment) as mean,
        count(nox) as n_with_nox,
        fsum(if(nox is null, null, increment)) as sum_with_nox,
        fsum(nox) as sum_of_nox
    from increments
    where increment is not null
    group by all
)

select
    study,
    site,
    position,
    t.moment,
    sqrt(t.size_min_nm * t.size_max_nm) as diameter_nm,
    log10(t.size_max_nm / t.size_min_nm) as dlogdp,
    x.n_intervals,
    x.mean / dlogdp as density,
    x.n_with_nox,
    if(x.sum_of_nox > 0, x.sum_with_nox / dlogdp / x.sum_of_nox, null) as density_per_nox
from sums as x
inner join {{ ref('stg_sites') }} using (site_id)
inner join {{ ref('int_size_targets') }} as t using (study, site, position)
