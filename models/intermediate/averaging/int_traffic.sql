-- One row per site and interval with light and heavy flows. The series of a class (lanes, directions)
-- add up, and a class that lacks one of them is missing. So are classes that contradict their total.
with expected as (
    select
        study,
        site,
        variable,
        count(distinct series) as n_series
    from {{ ref('stg_source_columns') }}
    where variable in ('ldv', 'hdv', 'vehicles')
    group by all
),

classes as (
    select
        m.study,
        m.site,
        m.interval_start,
        m.variable,
        sum(m.value) as per_h
    from {{ ref('int_means') }} as m
    inner join expected as e using (study, site, variable)
    group by all
    having count(*) = any_value(e.n_series)
),

counted as (
    select
        study,
        site,
        interval_start,
        any_value(per_h) filter (where variable = 'ldv') as ldv,
        any_value(per_h) filter (where variable = 'hdv') as hdv,
        any_value(per_h) filter (where variable = 'vehicles') as vehicles
    from classes
    group by all
),

completed as (
    select
        c.*,
        coalesce(c.ldv, {{ rounded('c.vehicles - c.hdv') }}, c.vehicles * (1 - s.assumed_hdv_share)) as light,
        coalesce(c.hdv, {{ rounded('c.vehicles - c.ldv') }}, c.vehicles * s.assumed_hdv_share) as heavy
    from counted as c
    inner join {{ ref('stg_sites') }} as s using (study, site)
)

select
    study,
    site,
    interval_start,
    least(light, heavy) < 0 or coalesce(abs(light + heavy - vehicles) > 0.05 * vehicles + 2, false)
        as is_contradictory,
    if(is_contradictory, null, light) as ldv_per_h,
    if(is_contradictory, null, heavy) as hdv_per_h
from completed
where light is not null and heavy is not null
