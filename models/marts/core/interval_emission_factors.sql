-- One row per site, quantity, dilution method and selected interval: the fleet's factor.
{{ config(materialized='view') }}

with increments as (
    select * from {{ without_database(ref('int_increments')) }}
    union all by name
    select * from {{ without_database(ref('int_bin_increments')) }}
)

select
    study,
    site,
    quantity,
    x.dilution_method,
    interval_start,
    x.local_start,
    c.increment * q.factor_per_m2 / x.exposure as value,
    q.factor_unit as unit,
    x.ldv_per_h,
    x.hdv_per_h,
    x.hdv_share
from increments as c
inner join {{ without_database(ref('int_quantities')) }} as q using (study, site, quantity)
inner join {{ without_database(ref('int_exposures')) }} as x using (study, site, interval_start)
where x.is_selected
order by study, site, quantity, dilution_method, interval_start
