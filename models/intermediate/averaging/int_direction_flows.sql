-- One row per direction of travel and interval in which all that direction's counts are there.
with members as (
    select distinct
        study,
        site,
        direction,
        variable,
        series
    from {{ ref('stg_source_columns') }}
    where variable in ('ldv', 'hdv', 'vehicles')
),

sized as (
    select
        *,
        count(*) over (partition by study, site, direction) as n_series
    from members
),

flows as (
    select
        m.study,
        m.site,
        d.direction,
        m.interval_start,
        sum(m.value) filter (where m.variable = 'ldv') as ldv,
        sum(m.value) filter (where m.variable = 'hdv') as hdv,
        sum(m.value) filter (where m.variable = 'vehicles') as vehicles
    from {{ ref('int_means') }} as m
    inner join sized as d using (study, site, variable, series)
    group by all
    having count(*) = any_value(d.n_series)
)

select
    study,
    site,
    direction,
    interval_start,
    coalesce(ldv + hdv, vehicles) as vehicles_per_h,
    coalesce(hdv, vehicles - ldv) as hdv_per_h
from flows
where vehicles_per_h is not null
