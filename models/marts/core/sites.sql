-- One row per site: what it is, when it was measured, and how much of that counts.
with periods as (
    select
        i.study,
        i.site,
        min(i.interval_start) as period_start,
        max(i.interval_end) as period_end,
        count(*) as n_intervals,
        count(*) filter (where s.is_usable) as n_usable,
        count(*) filter (where s.is_selected) as n_selected,
        fsum((i.ldv_per_h + i.hdv_per_h) * i.civil_length_s)
        / fsum(if(i.ldv_per_h is null, null, i.civil_length_s)) as mean_vehicles_per_h,
        fsum(i.hdv_per_h * i.civil_length_s)
        / nullif(fsum((i.ldv_per_h + i.hdv_per_h) * i.civil_length_s), 0) as counted_hdv_share,
        bool_or(i.is_sample) as follows_samples,
        ceil(quantile_disc(i.civil_length_s, 0.5))::integer as interval_s
    from {{ ref('int_conditions') }} as i
    inner join {{ ref('selection') }} as s using (study, site, interval_start)
    group by i.study, i.site
)

select
    s.study,
    s.site,
    studies.description,
    studies.is_simulated,
    s.setting,
    s.country,
    s.time_zone,
    p.interval_s,
    p.* exclude (study, site, interval_s)
from {{ ref('stg_sites') }} as s
inner join {{ ref('stg_studies') }} as studies using (study)
inner join periods as p using (study, site)
order by s.study, s.site
