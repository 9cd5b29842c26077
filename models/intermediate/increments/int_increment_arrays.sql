-- One row per site and interval with an increment: its quantities by their position, size bins aside.
{% set length = n_quantities() %}
select
    study,
    site,
    c.interval_start,
    -- A site with many quantities must not widen the matrices of the others.
    {% for name, value in {
        'increments': 'increment', 'kerbside': 'kerbside', 'background': 'background', 'is_spread': 'is_spread'
    }.items() %}
        list_resize({{ by_position('c.' ~ value, length) }}, k.n_before_bins) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('int_increments') }} as c
inner join {{ ref('int_quantities') }} using (study, site, quantity)
inner join {{ ref('int_matrix_columns') }} as k using (study, site)
group by study, site, c.interval_start, k.n_before_bins
