-- One row per quantity, dilution method and usable interval, size bins aside.
{{ config(materialized='view') }}

with quantities as (
    select
        study,
        site,
        list(quantity order by position) as names,
        list(factor_per_m2 order by position) as scales
    from {{ without_database(ref('int_quantities')) }}
    where kind != 'size_bin'
    group by study, site
),

each_quantity as (
    select
        x.* exclude (is_spread),
        unnest(q.names) as quantity,
        unnest(q.scales) as factor_per_m2,
        unnest(c.increments) as increment,
        unnest(c.background) as background,
        unnest(c.is_spread) or x.is_spread as is_spread
    from {{ without_database(ref('int_exposures')) }} as x
    inner join {{ without_database(ref('int_increment_arrays')) }} as c using (study, site, interval_start)
    inner join quantities as q using (study, site)
)

select
    * exclude (factor_per_m2),
    case when is_selected then increment * factor_per_m2 / exposure end as factor
from each_quantity
where increment is not null
