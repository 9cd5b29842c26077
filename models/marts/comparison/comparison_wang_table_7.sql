-- One row per site: the light and heavy number factors of Wang's Table 7, and then the studies' own.
select
    reference,
    site,
    road_type,
    speed_km_h,
    max(value_text) filter (where vehicle_class = 'ldv') as ldv_1e12_per_km,
    max(value_text) filter (where vehicle_class = 'hdv') as hdv_1e12_per_km,
    sizes_nm,
    round(
        max(value) filter (where vehicle_class = 'hdv')
        / max(value) filter (where vehicle_class = 'ldv' and value > 0)
    ) as hdv_to_ldv,
    {{ merged_flags('list(flags)') }} as flags,
    is_simulated
from {{ ref('int_table_rows') }}
where layout = 'wang' and vehicle_class != 'fleet'
group by origin, reference, site, road_type, speed_km_h, sizes_nm, is_simulated
order by origin, reference = 'Wang et al. 2009', reference, site, sizes_nm
