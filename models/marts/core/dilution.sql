-- One row per site, interval and dilution method for which the method gives a positive dilution.
select
    d.study,
    d.site,
    d.interval_start,
    d.dilution_method,
    1 / d.inverse_dilution_s_m2 as dilution_m2_s,
    s.is_selected and d.is_clear as is_selected,
    d.flag
from {{ ref('int_dilution') }} as d
inner join {{ ref('selection') }} as s using (study, site, interval_start)
where round(d.inverse_dilution_s_m2, 12) > 0
order by d.study, d.site, d.dilution_method, d.interval_start
