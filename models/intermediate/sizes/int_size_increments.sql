-- One row per site, common bin and usable interval: the increment, with what the bin is.
{{ batched_by_quantity() }}

with bin_increments as (
    {{ increments_of(ref('int_size_concentrations')) }}
)

select
    c.study,
    c.site,
    c.quantity,
    c.interval_start,
    t.moment,
    sqrt(t.size_min_nm * t.size_max_nm) as diameter_nm,
    log10(t.size_max_nm / t.size_min_nm) as dlogdp,
    c.increment / dlogdp as density,
    s.nox_increment_ug_m3
from bin_increments as c
inner join {{ ref('int_size_targets') }} as t using (study, site, quantity)
inner join {{ ref('selection') }} as s using (study, site, interval_start)
where t.kind = 'size_bin' and s.is_usable and {{ in_batch('t.quantity') }}
