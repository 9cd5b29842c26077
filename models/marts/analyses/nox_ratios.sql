-- One row per site and quantity: its summed increment over that of NOx. No dilution or assumed factor enters.
{{ batched_by_quantity(bin=0) }}

with inputs as (
    select
        study,
        site,
        c.quantity,
        interval_start,
        i.local_start,
        i.hdv_share,
        c.increment,
        c.increment as signal,
        nox.increment as exposure,
        c.is_spread or nox.is_spread as is_spread
    from {{ ref('increments') }} as c
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    inner join {{ ref('increments') }} as nox using (study, site, interval_start)
    inner join {{ ref('selection') }} as s using (study, site, interval_start)
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    where s.is_usable and q.kind != 'size_bin' and nox.quantity = 'nox' and c.quantity != 'nox'
        and {{ in_batch('c.quantity') }}
),

ratios as (
    {{ ratio_of_sums('inputs', ['study', 'site', 'quantity']) }}
),

caveats as (
    {{ caveats_of('inputs') }}
),

with_nox as (
    select
        study,
        site
    from {{ ref('quantities') }}
    where quantity = 'nox'
),

judged as (
    select
        * exclude (status),
        r.n_intervals >= s.min_intervals and r.status = 'ok' as has_value,
        case
            when with_nox.site is null and coalesce(q.caveat, '') != 'range_not_measured' then 'no_nox'
            else {{ estimate_status('r', 'q', 's', 'c.is_spread', is_below_limit='c.is_below_limit') }}
        end as status
    from {{ ref('quantities') }} as q
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    left join with_nox using (study, site)
    left join ratios as r using (study, site, quantity)
    left join caveats as c using (study, site, quantity)
    where q.kind != 'size_bin' and q.quantity != 'nox' and {{ in_batch('q.quantity') }}
)

select
    study,
    site,
    quantity,
    if(has_value, value, null) as value,
    concentration_unit || ' per ug/m3' as unit,
    if(has_value, ci_low, null) as ci_low,
    if(has_value, ci_high, null) as ci_high,
    coalesce(n_intervals, 0) as n_intervals,
    status
from judged
order by study, site, quantity
