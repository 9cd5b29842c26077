-- One row per source of PM10 and interval. A source is the mean of its tracers' estimates. An interval counts
-- only if it has every one of them, and PM10 where that is measured, so that the balance closes.
with parts as (
    select
        *,
        count(distinct tracer) over (partition by study, site) as n_wanted,
        count(*) over (partition by study, site, interval_start) as n_present
    from {{ ref('int_source_parts') }}
),

sources as (
    select
        study,
        site,
        'pm10_' || source as quantity,
        interval_start,
        avg(increment order by tracer) as increment,
        avg(background order by tracer) as implied_background,
        bool_or(is_spread) as is_spread
    from parts
    where n_present = n_wanted
    group by all
),

balanced as (
    select
        study,
        site,
        interval_start,
        any_value(c.increment) as pm10,
        any_value(c.background) as pm10_background,
        sum(s.increment order by s.quantity) as explained,
        count(*) as n_sources,
        bool_or(c.is_spread or s.is_spread) as is_spread
    from sources as s
    inner join {{ ref('int_measured_increments') }} as c using (study, site, interval_start)
    where c.quantity = 'pm10'
    group by all
),

made as (
    select
        *,
        count(*) filter (where method = 'tracers') over (partition by study, site) as n_sources,
        bool_or(method = 'measured') over (partition by study, site) as has_pm10
    from {{ ref('stg_source_quantities') }}
),

together as (
    select s.* from sources as s
    inner join made as m using (study, site, quantity)
    left join balanced as b using (study, site, interval_start)
    where b.pm10 is not null or not m.has_pm10
    union all by name
    -- A remainder would take in any source that PMF did not find, and then not be what its name says.
    select
        study,
        site,
        m.quantity,
        b.interval_start,
        b.pm10 - if(m.method = 'remainder', b.explained, 0) as increment,
        if(m.method = 'measured', b.pm10_background, null) as implied_background,
        b.is_spread
    from balanced as b
    inner join made as m using (study, site)
    where
        m.method = 'measured'
        or m.method = 'remainder' and (m.quantity = 'pm10_unexplained' or b.n_sources = m.n_sources)
)

select
    *,
    'ug/m3' as unit
from together
