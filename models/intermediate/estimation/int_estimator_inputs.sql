-- One row per quantity, dilution method and usable interval, size bins aside.
{{ config(materialized='view') }}

select
    x.* exclude (is_spread),
    quantity,
    c.increment,
    c.background,
    c.is_spread or x.is_spread as is_spread,
    case when x.is_selected then c.increment * q.factor_per_m2 / x.exposure end as factor
from {{ without_database(ref('int_increments')) }} as c
inner join {{ without_database(ref('int_quantities')) }} as q using (study, site, quantity)
inner join {{ without_database(ref('int_exposures')) }} as x using (study, site, interval_start)
