-- One row per site with CO2 at both stations and quantity: the fleet's factor per kg of fuel. The carbon of
-- the fuel leaves as CO2 and CO, so this needs neither dilution nor assumed factors.
{{ batched_by_quantity(bin=0) }}

with carbon as (
    select
        study,
        site,
        interval_start,
        any_value(c.increment * 12.011 / 44.0095) filter (where c.quantity = 'co2') as in_co2,
        any_value(c.increment * 12.011 / 28.0101) filter (where c.quantity = 'co') as in_co,
        bool_or(c.is_spread) filter (where c.quantity = 'co2') as is_co2_spread,
        bool_or(c.is_spread) as is_either_spread
    from {{ ref('int_measured_increments') }} as c
    inner join {{ ref('selection') }} as s using (study, site, interval_start)
    where s.is_usable and c.quantity in ('co2', 'co')
    group by all
    having in_co2 is not null
),

-- A site has one balance. CO holds little of the carbon, and is not worth more than half of the record.
balances as (
    select
        study,
        site,
        2 * count(in_co) >= count(*) as has_co
    from carbon
    group by all
),

fuel as (
    select
        study,
        site,
        c.interval_start,
        (c.in_co2 + if(b.has_co, c.in_co, 0)) / s.fuel_carbon_fraction as fuel_ug_m3,
        if(b.has_co, 'co2_and_co', 'co2') as carbon_from,
        if(b.has_co, c.is_either_spread, c.is_co2_spread) as is_spread
    from carbon as c
    inner join balances as b using (study, site)
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    where fuel_ug_m3 is not null
),

inputs as (
    select
        study,
        site,
        c.quantity,
        replace(q.factor_unit, '/km', '/kg') as unit,
        fuel.carbon_from,
        interval_start,
        i.local_start,
        i.hdv_share,
        c.increment,
        c.increment * q.factor_per_m2 as signal,
        fuel.fuel_ug_m3 / 1e6 as exposure,
        c.is_spread or fuel.is_spread as is_spread
    from fuel
    inner join {{ ref('increments') }} as c using (study, site, interval_start)
    inner join {{ ref('intervals') }} as i using (study, site, interval_start)
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    where q.kind != 'size_bin' and c.quantity != 'co2' and {{ in_batch('c.quantity') }}
),

ratios as (
    {{ ratio_of_sums('inputs', ['study', 'site', 'quantity', 'unit', 'carbon_from']) }}
),

caveats as (
    {{ caveats_of('inputs') }}
),

judged as (
    select
        r.* exclude (status),
        {{ estimate_status('r', 'q', 's', is_spread='c.is_spread', is_below_limit='c.is_below_limit') }}
            as status
    from ratios as r
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    inner join caveats as c using (study, site, quantity)
)

select
    j.study,
    j.site,
    j.quantity,
    if(s.has_value, j.value, null) as value,
    j.unit,
    if(s.has_value, j.ci_low, null) as ci_low,
    if(s.has_value, j.ci_high, null) as ci_high,
    j.n_intervals,
    j.carbon_from,
    j.status
from judged as j
inner join {{ ref('statuses') }} as s using (status)
order by study, site, quantity
