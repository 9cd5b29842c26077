-- One row per site and interval with an increment: its quantities by their position, size bins aside.
{% set length = array_length("if(kind != 'size_bin', position, null)", ref('int_quantities')) %}
select
    study,
    site,
    c.interval_start,
    {{ by_position('c.increment', length) }} as increments,
    {{ by_position('c.kerbside', length) }} as kerbside
from {{ ref('int_increments') }} as c
inner join {{ ref('int_quantities') }} using (study, site, quantity)
group by study, site, c.interval_start
