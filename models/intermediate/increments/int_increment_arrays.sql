-- One row per site and interval with an increment: its quantities by their position, size bins aside.
-- The arrays are cut to the site's own quantities, or one site with many would widen every site's matrix.
{% set length = n_quantities() %}
select
    study,
    site,
    c.interval_start,
    list_resize({{ by_position('c.increment', length) }}, k.n_before_bins) as increments,
    list_resize({{ by_position('c.kerbside', length) }}, k.n_before_bins) as kerbside,
    list_resize({{ by_position('c.background', length) }}, k.n_before_bins) as background,
    list_resize({{ by_position('c.is_spread', length) }}, k.n_before_bins) as is_spread
from {{ ref('int_increments') }} as c
inner join {{ ref('int_quantities') }} using (study, site, quantity)
inner join {{ ref('int_matrix_columns') }} as k using (study, site)
group by study, site, c.interval_start, k.n_before_bins
