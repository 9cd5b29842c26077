-- One row per site and interval with wind and traffic: OSPM's F, which is the inverse of the dilution.
with hours as (
    select
        i.study,
        i.site,
        i.interval_start,
        i.ldv_per_h,
        i.hdv_per_h,
        i.wind_speed_m_s * m.roof_wind_factor as roof_wind_m_s,
        -- A calm has no direction, and the model then takes all directions alike.
        coalesce(i.wind_direction_deg, if(roof_wind_m_s < 0.5 / pi(), 0, null)) - m.axis_deg as from_axis_deg,
        coalesce(m.speed_km_h, i.traffic_speed_km_h) as speed
    from {{ ref('int_conditions') }} as i
    inner join {{ ref('stg_dilution_methods') }} as m using (study, site)
    where m.kind = 'ospm' and i.ldv_per_h + i.hdv_per_h > 0
        and roof_wind_m_s + from_axis_deg is not null
        -- Vehicles that were counted did move. Without their turbulence, a calm gives a boundless F.
        and speed > 0
),

series as (
    select
        study,
        site,
        {% for name in ['roof_wind_m_s', 'from_axis_deg', 'ldv_per_h', 'hdv_per_h', 'speed'] %}
            list({{ name }} order by interval_start) as {{ name }}_list,
        {% endfor %}
        list(interval_start order by interval_start) as interval_start_list
    from hours
    group by all
)

select
    s.study,
    s.site,
    m.dilution_method,
    unnest(s.interval_start_list) as interval_start,
    if(unnest(s.roof_wind_m_s_list) < 2, 'low_wind', null) as flag,
    unnest(ospm(
        s.roof_wind_m_s_list, s.from_axis_deg_list, s.ldv_per_h_list, s.hdv_per_h_list, s.speed_list,
        m.turbulence_factor, [m.height_m, m.width_m, m.receptor_height_m, m.length_ahead_m, m.length_behind_m]
    )) as inverse_dilution_s_m2
from series as s
inner join {{ ref('stg_dilution_methods') }} as m using (study, site)
where m.kind = 'ospm'
