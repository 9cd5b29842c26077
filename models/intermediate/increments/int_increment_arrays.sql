-- One row per site and interval with an increment: its quantities by their position, size bins aside.
{% set length = n_quantities() %}
select
    study,
    site,
    c.interval_start,
    {{ by_position('c.increment', length) }} as increments,
    {{ by_position('c.kerbside', length) }} as kerbside,
    {{ by_position('c.background', length) }} as background,
    {{ by_position('c.is_spread', length) }} as is_spread
from {{ ref('int_increments') }} as c
inner join {{ ref('int_quantities') }} using (study, site, quantity)
group by study, site, c.interval_start
