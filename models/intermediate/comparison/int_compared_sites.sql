-- One row per site of a study in this warehouse or in the literature. A study's name serves as its reference.
with speeds as (
    select
        i.study,
        i.site,
        round(avg(i.traffic_speed_km_h)) as speed_km_h
    from {{ ref('intervals') }} as i
    inner join {{ ref('selection') }} as s using (study, site, interval_start)
    where s.is_usable
    group by i.study, i.site
)

select
    'study' as origin,
    s.study as reference,
    s.site,
    s.setting,
    left(s.country, 2) as country,
    year(s.period_start + (s.period_end - s.period_start) / 2)::integer as year,
    v.speed_km_h,
    printf('%g', v.speed_km_h) as speed,
    m.dilution_method,
    s.is_simulated
from {{ ref('sites') }} as s
inner join {{ source('raw', 'dilution_methods') }} as m using (study, site)
left join speeds as v using (study, site)
where m.is_default
union all by name
select
    'literature' as origin,
    reference,
    site,
    setting,
    country,
    year,
    speed_km_h,
    speed,
    dilution_method,
    false as is_simulated
from {{ ref('literature_sites') }}
