-- One row per value: the number factors of Klose's Table 2, and then the studies' own.
select
    reference,
    site,
    road_type,
    concat_ws(
        ', ',
        case vehicle_class when 'fleet' then 'mixed' when 'ldv' then 'light duty' else 'heavy duty' end,
        if(vehicle_class = 'fleet', {{ shown('100 * hdv_share') }} || ' % heavy', null),
        variant
    ) as fleet,
    speed_km_h,
    sizes_nm,
    value_text
    || coalesce(' (±' || margin_text || if(origin = 'study', ', statistical)', ')'), '')
        as factor_1e14_per_km,
    flags,
    is_simulated
from {{ ref('int_table_rows') }}
where layout = 'klose'
order by
    origin, reference = 'Klose et al. 2009', reference, site, sizes_nm, vehicle_class != 'fleet',
    vehicle_class = 'hdv', variant nulls first
