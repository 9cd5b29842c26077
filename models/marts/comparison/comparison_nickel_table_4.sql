-- One row per site: the light and heavy number factors of Nickel's Table 4, and then the studies' own.
select
    sizes_nm,
    -- The table puts a factor of the whole fleet in the light-duty column.
    coalesce(
        string_agg(value_text || coalesce(' (' || variant || ')', ''), '; ' order by value) filter (
            where vehicle_class = 'ldv'
        ),
        max(value_text) filter (where vehicle_class = 'fleet') || ' (fleet)'
    ) as ldv_1e14,
    max(value_text) filter (where vehicle_class = 'hdv') as hdv_1e14,
    if(unit = '1/kg', 'kg of fuel', 'km') as per,
    dilution_method,
    reference,
    concat_ws(', ', road_type, site) as comments,
    {{ merged_flags('list(flags)') }} as flags,
    is_simulated
from {{ ref('int_table_rows') }}
where layout = 'nickel'
group by origin, reference, site, road_type, sizes_nm, unit, dilution_method, is_simulated
order by origin, reference != 'Nickel et al. 2012', reference, site, sizes_nm
