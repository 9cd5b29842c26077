-- One row per site, interval and tracer method: the tracer's increment over its emission
-- (Imhof et al. 2005, eq. 2). This inverse of the dilution stays finite when the increment is zero.
with factors as (
    select
        i.study,
        i.site,
        i.interval_start,
        i.ldv_per_h,
        i.hdv_per_h,
        m.dilution_method,
        m.tracer,
        {% for class in ['ldv', 'hdv'] %}
            coalesce(
                if(m.has_factor_series, x.{{ class }}_tracer_factor, null),
                p.{{ class }}_g_km,
                m.{{ class }}_g_km
            ) as {{ class }}_factor_g_km,
        {% endfor %}
        m.min_increment_ug_m3
    from {{ ref('int_conditions') }} as i
    inner join {{ ref('stg_dilution_methods') }} as m using (study, site)
    left join {{ ref('int_dilution_series') }} as x using (study, site, interval_start)
    left join {{ ref('stg_tracer_periods') }} as p
        on m.study = p.study and m.site = p.site and m.dilution_method = p.dilution_method
            and i.local_start >= p.local_start and i.local_start < p.local_end
    where m.kind = 'tracer'
)

select
    f.study,
    f.site,
    f.interval_start,
    f.dilution_method,
    c.is_spread,
    c.increment as tracer_increment,
    c.background as tracer_background,
    (f.ldv_factor_g_km * f.ldv_per_h + f.hdv_factor_g_km * f.hdv_per_h) * 1000 / 3600 as emission_ug_m_s,
    c.increment / emission_ug_m_s as inverse_dilution_s_m2,
    {{ rounded('c.increment') }} > f.min_increment_ug_m3 as is_clear,
    f.hdv_factor_g_km * f.hdv_per_h * 1000 / 3600 / emission_ug_m_s as hdv_share_of_tracer,
    f.hdv_factor_g_km / nullif(f.ldv_factor_g_km, 0) as tracer_ratio
from factors as f
inner join {{ ref('int_measured_increments') }} as c
    on f.study = c.study and f.site = c.site and f.interval_start = c.interval_start and f.tracer = c.quantity
where emission_ug_m_s > 0
