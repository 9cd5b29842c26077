-- One row per source, tracer and interval in which all the tracer's fractions were measured: the source's
-- increment as that tracer gives it, and the background that was taken off to give it.
with tracers as (
    select
        *,
        count(*) over (partition by study, site, tracer) as n_fractions
    from {{ ref('stg_source_tracers') }}
),

-- The balance must close, so an interval that is excluded for one source is so for all.
excluded as (
    select * from {{ ref('int_exclusions') }}
    semi join {{ ref('stg_source_quantities') }} using (study, site, quantity)
    where is_paired
),

measured as (
    select
        study,
        site,
        t.source,
        t.tracer,
        c.interval_start,
        sum(t.scale * c.increment order by quantity) as whole_increment,
        sum(t.scale * c.background order by quantity) as whole_background,
        bool_or(c.is_spread) as is_spread
    from tracers as t
    inner join {{ ref('int_measured_increments') }} as c using (study, site, quantity)
    anti join excluded using (study, site, interval_start)
    group by all
    having count(*) = any_value(t.n_fractions)
),

-- With PMF a tracer counts only in the factors of its kind. Brake wear and exhaust rise and fall together, so
-- PMF parts them poorly; like APART (5.6.5.2) we take their tracers from all the direct traffic factors.
attributed as (
    select
        study,
        site,
        t.tracer,
        f.quantity,
        sum(p.concentration * t.scale order by t.quantity) / any_value(f.mean_mass) as weight
    from tracers as t
    inner join {{ ref('int_pmf_profiles') }} as p using (study, site, quantity)
    inner join {{ ref('int_pmf_factors') }} as f using (study, site, factor)
    where {{ holds_source('f.label', 't.source') }} and f.mean_mass > 0
    group by all
    having count(*) = any_value(t.n_fractions)
),

from_pmf as (
    select
        study,
        site,
        a.tracer,
        c.interval_start,
        sum(a.weight * c.increment order by quantity) as increment,
        sum(a.weight * c.background order by quantity) as background
    from attributed as a
    inner join {{ ref('int_pmf_increments') }} as c using (study, site, quantity)
    group by all
)

select
    m.*,
    if(a.is_from_pmf, p.increment, m.whole_increment) as increment,
    -- PMF of increments knows no background, so the whole tracer's stands in.
    coalesce(if(a.is_from_pmf, p.background, null), m.whole_background) as background
from measured as m
inner join {{ ref('stg_apportionments') }} as a using (study, site)
left join from_pmf as p using (study, site, tracer, interval_start)
where p.increment is not null or not a.is_from_pmf
