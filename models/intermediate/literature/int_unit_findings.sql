-- One row per printing and reason to doubt its unit or its place in a table.
with printings as (
    select * from {{ ref('int_printings') }}
),

-- Number with surface or volume gives a mean diameter, which must lie inside the window.
diameters as (
    select
        m.printing_id,
        m.size_min_nm,
        m.size_max_nm,
        if(
            m.species = 'pa', 1e9 * sqrt(m.value / n.value / pi()), 1e7 * cbrt(6 * m.value / n.value / pi())
        ) as mean_nm
    from printings as m
    inner join printings as n using (reference, site, vehicle_class, size_min_nm, size_max_nm)
    where
        m.species in ('pa', 'pv') and n.species = 'pn' and n.unit = '1/km' and m.unit like '%/km'
        and n.is_counted and m.variant is not distinct from n.variant and m.value > 0 and n.value > 0
),

-- The fleet factors of one table share a dilution, so each is the same multiple of its increment.
multiples as (
    select
        p.printing_id,
        (p.reference, p.site, p.source) as one_table,
        c.value as increment,
        p.value / nullif(c.value, 0) as multiple,
        median(multiple) over whole_table as usual,
        count(c.value) over whole_table as n_increments
    from printings as p
    left join {{ ref('int_literature_concentrations') }} as c
        on p.reference = c.reference and p.site = c.site and p.quantity = c.quantity
            and p.printed_in = c.printed_in and p.printed_where = c.printed_where
            and c.station = 'increment' and c.statistic = 'mean'
    where p.vehicle_class = 'fleet' and p.basis = 'measured' and p.unit = 'mg/km'
    window whole_table as (partition by p.reference, p.site, p.source)
),

steps as (
    select
        *,
        not coalesce(multiple / usual between 2 / 3 and 1.5, false) as is_off,
        avg(is_off::integer) over (partition by one_table) as share_off
    from multiples
    where n_increments >= 5
)

select
    printing_id,
    'implausible_unit' as check_name,
    'With the number factor it implies particles of ' || {{ shown('mean_nm') }}
    || ' nm, outside the window of ' || {{ window_text('size_min_nm', 'size_max_nm') }} || ' nm.' as message,
    true as is_serious
from diameters
where mean_nm not between 0.8 * size_min_nm and 1.25 * size_max_nm
union all
select
    p.printing_id,
    'implausible_size' as check_name,
    'Road vehicles emit between ' || {{ shown('l.lowest') }} || ' and ' || {{ shown('l.highest') }}
    || ' ' || p.unit || '. Check the unit and the power of ten.' as message,
    true as is_serious
from printings as p
inner join {{ ref('plausible_factors') }} as l using (species, unit)
where
    p.basis = 'measured' and (
        coalesce(p.value_low, p.value) > l.highest
        -- A narrow size class can hold very little, and with its uncertainty a value may be below zero.
        or coalesce(p.value_high, p.value) < if(p.part = 'total', l.lowest, l.lowest / 1000)
    )
union all
select
    printing_id,
    'per_kg_of_fuel' as check_name,
    'It is per kg of fuel, so it cannot be compared with factors per km.' as message,
    false as is_serious
from printings
where unit like '%/kg'
union all
select
    printing_id,
    'factor_against_increment' as check_name,
    case
        when increment is null then 'Its row has a factor but no increment. '
        when is_off and multiple is not null
            then 'Per increment it is ' || {{ shown('multiple / usual') }} || ' times its table''s usual. '
        else ''
    end || 'In ' || round(100 * share_off)::integer
    || ' % of the rows the factor is out of step with the increment.' as message,
    true as is_serious
from steps
-- Where a column has slipped, a row can also fit by chance.
where is_off or share_off > 0.25
