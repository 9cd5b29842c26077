-- One row per quantity, dilution method and interval that passes every filter, the tracer's threshold aside.
-- EF = dc d / n (Imhof et al. 2005, eq. 3) is kept as a fraction, signal / exposure, with exposure = n / d.
{{ batched_by_quantity() }}

with numbered as (
    select
        *,
        row_number() over (partition by study, site order by interval_start) as position
    from {{ ref('intervals') }}
),

with_previous as (
    select
        c.*,
        i.position,
        i.local_start,
        i.ldv_per_h,
        i.hdv_per_h,
        i.hdv_share,
        if(lag(i.position) over in_time = i.position - 1, lag(c.increment) over in_time, null) as previous
    from {{ ref('increments') }} as c
    inner join numbered as i using (study, site, interval_start)
    where {{ in_batch('c.quantity') }}
    window in_time as (partition by c.study, c.site, c.quantity order by c.interval_start)
)

select
    c.study,
    c.site,
    c.quantity,
    d.dilution_method,
    c.interval_start,
    c.local_start,
    c.position,
    s.is_selected and d.is_clear as is_selected,
    c.ldv_per_h,
    c.hdv_per_h,
    c.hdv_share,
    q.factor_unit,
    c.increment,
    c.background,
    c.is_spread or d.is_spread as is_spread,
    c.increment * q.factor_per_m2 as signal,
    c.previous * q.factor_per_m2 as previous_signal,
    (c.ldv_per_h + c.hdv_per_h) / 3600 * d.inverse_dilution_s_m2 as exposure,
    if(s.is_selected and d.is_clear, signal / exposure, null) as factor
from with_previous as c
inner join {{ ref('selection') }} as s using (study, site, interval_start)
inner join {{ ref('int_dilution') }} as d using (study, site, interval_start)
inner join {{ ref('quantities') }} as q using (study, site, quantity)
where s.is_usable
