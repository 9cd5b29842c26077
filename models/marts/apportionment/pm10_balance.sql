-- One row per source of PM10, method and class, as in APART's Tables 5.6.14 and 5.6.20. Uncertainties are
-- standard ones, and add in quadrature.
with given as (
    select
        study,
        site,
        source,
        if(source = 'pm10', 'measured', 'tracers') as method,
        vehicle_class,
        value,
        sqrt(standard_error ^ 2 + (value * extrapolation) ^ 2) as uncertainty,
        tracers,
        flags
    from {{ ref('int_balance_inputs') }}
),

-- Each sum as the signs of its terms. It needs all that are not optional.
terms (sum_name, sum_method, source, sign, is_needed) as (
    values
    ('brake_wear_and_exhaust', 'sum', 'brake_wear', 1, true),
    ('brake_wear_and_exhaust', 'sum', 'exhaust', 1, true),
    ('resuspension', 'remainder', 'pm10', 1, true),
    ('resuspension', 'remainder', 'brake_wear', -1, true),
    ('resuspension', 'remainder', 'exhaust', -1, true),
    ('unexplained', 'remainder', 'pm10', 1, true),
    ('unexplained', 'remainder', 'brake_wear', -1, false),
    ('unexplained', 'remainder', 'exhaust', -1, false),
    ('unexplained', 'remainder', 'resuspension', -1, false)
),

sums as (
    select
        study,
        site,
        t.sum_name as source,
        t.sum_method as method,
        g.vehicle_class,
        sum(t.sign * g.value order by g.source) as value,
        if(count(g.uncertainty) = count(*), sqrt(sum(g.uncertainty ^ 2 order by g.source)), null)
            as uncertainty,
        {{ merged_flags('list(g.flags)') }} as flags
    from given as g
    inner join terms as t on g.source = t.source
    where g.value is not null
    group by study, site, t.sum_name, t.sum_method, g.vehicle_class
    having
        count(*) filter (where t.is_needed)
        = case t.sum_name when 'unexplained' then 1 when 'resuspension' then 3 else 2 end
        -- With just brake wear and exhaust, the rest is the remainder that stands for resuspension.
        and not (t.sum_name = 'unexplained' and count(*) = 3 and not bool_or(g.source = 'resuspension'))
    -- A source that is not split into the classes must not pass for their unexplained rest.
    qualify t.sum_name != 'unexplained'
        or count(*) = max(count(*)) over (partition by study, site, t.sum_name)
),

shares as (
    select
        study,
        site,
        max(hdv_share) as x
    from {{ ref('int_balance_inputs') }}
    where vehicle_class = 'fleet'
    group by study, site
),

-- Light duty's resuspension is assumed. Heavy duty then has what the fleet leaves (APART, section 5.6.6.4).
by_balance as (
    select
        study,
        site,
        a.ldv_resuspension_mg_km as light_dust,
        a.ldv_resuspension_uncertainty_mg_km as light_dust_u,
        l.value + light_dust as light,
        sqrt(l.uncertainty ^ 2 + light_dust_u ^ 2) as light_u,
        (f.value - (1 - s.x) * light) / s.x as heavy,
        sqrt(f.uncertainty ^ 2 + ((1 - s.x) * light_u) ^ 2) / s.x as heavy_u,
        heavy - h.value as heavy_dust,
        -- The extrapolation errs alike for both classes, so theirs add.
        sqrt(
            f.uncertainty ^ 2 + ((1 - s.x) * light_dust_u) ^ 2
            + ((1 - s.x) * l.uncertainty + s.x * h.uncertainty) ^ 2
        ) / s.x as heavy_dust_u,
        {{ merged_flags("[f.flags, l.flags, h.flags, 'assumed_ldv_resuspension']") }} as flags
    from given as f
    inner join sums as l using (study, site)
    inner join sums as h using (study, site)
    inner join shares as s using (study, site)
    inner join {{ ref('stg_apportionments') }} as a using (study, site)
    where
        f.source = 'pm10' and f.vehicle_class = 'fleet' and f.value is not null and s.x > 0
        and l.method = 'sum' and l.vehicle_class = 'ldv' and h.method = 'sum' and h.vehicle_class = 'hdv'
),

together as (
    select * from given
    union all by name
    select * from sums
    union all by name
    select
        study,
        site,
        unnest(['pm10', 'pm10', 'resuspension', 'resuspension']) as source,
        'balance' as method,
        unnest(['ldv', 'hdv', 'ldv', 'hdv']) as vehicle_class,
        unnest([light, heavy, light_dust, heavy_dust]) as value,
        unnest([light_u, heavy_u, light_dust_u, heavy_dust_u]) as uncertainty,
        flags
    from by_balance
),

wide as (
    select
        study,
        site,
        source,
        method,
        {% for class in ['fleet', 'ldv', 'hdv'] %}
            max(value) filter (where vehicle_class = '{{ class }}') as {{ class }},
            max(uncertainty) filter (where vehicle_class = '{{ class }}') as {{ class }}_uncertainty,
        {% endfor %}
        max(tracers) as tracers,
        {{ merged_flags("list(flags) || [if(min(value) < 0, 'negative', null)]") }} as flags
    from together
    group by study, site, source, method
)

select
    w.* exclude (tracers, flags),
    s.x as hdv_share,
    (1 - s.x) * w.ldv + s.x * w.hdv as fleet_from_classes,
    i.counted_hdv_share,
    (1 - i.counted_hdv_share) * w.ldv + i.counted_hdv_share * w.hdv as fleet_at_counted_share,
    'mg/km' as unit,
    w.fleet / max(w.fleet) filter (where w.method = 'measured' and w.fleet > 0)
        over (partition by study, site) as share_of_pm10,
    w.tracers,
    w.flags,
    i.is_simulated
from wide as w
inner join shares as s using (study, site)
inner join {{ ref('sites') }} as i using (study, site)
order by
    study, site, list_position(['tracers', 'sum', 'remainder', 'measured', 'balance'], w.method), w.source
