-- One row per set of bins that a source has: the arrays that take its values to the site's cells. A cell's
-- content is a weighted sum of `terms`: the bins' densities, followed by the slopes of the bins that are cut.
{% set moments = {
    'number': '1', 'surface': 'pi() * (diameter_nm / 1000) ^ 2', 'volume': 'pi() / 6 * (diameter_nm / 1000) ^ 3'
} %}
{% set key = 'study, site, source_number, bin_set' %}
with cut as (
    select distinct
        {{ key }},
        bin,
        true as is_cut
    from {{ ref('int_bin_pieces') }}
    where abs(off_centre) > 1e-12
),

bins as (
    select
        *,
        {% for name, per_particle in moments.items() %}
            {{ per_particle }} as {{ name }},
        {% endfor %}
        count(*) over (partition by {{ key }}) + count(is_cut) over (partition by {{ key }} order by bin)
            as slope_term
    from {{ ref('int_bins') }}
    left join cut using ({{ key }}, bin)
),

sets as (
    select
        {{ key }},
        station,
        coalesce(bool_or(is_aerodynamic), false) as is_aerodynamic,
        count(*) as n_bins,
        list(bin order by bin) as bins,
        coalesce(list(bin order by bin) filter (where is_cut), []) as cut_bins,
        range(1, count(is_cut) + 1) as cuts,
        list(narrowing / coalesce(inlet_penetration, 1) / coalesce(counting_efficiency, 1) order by bin)
            as corrections,
        {% for name in moments %}
            list({{ name }}::double order by bin) as {{ name }}_per_particle,
        {% endfor %}
        list(log10(diameter_nm) order by bin) as centres,
        list(log_upper - log_lower order by bin) as widths
    from bins
    group by {{ key }}, station
),

pieces as (
    select
        {{ key }},
        p.cell,
        list(bin order by bin) as bins,
        list(bin order by bin) || coalesce(list(b.slope_term order by bin) filter (where b.is_cut), [])
            as terms,
        coalesce(list(p.width * p.off_centre order by bin) filter (where b.is_cut), []) as tilts,
        {% for name in moments %}
            list(p.width * b.{{ name }} order by bin) || tilts as {{ name }}_weights,
        {% endfor %}
        sum(p.width) as width
    from {{ ref('int_bin_pieces') }} as p
    inner join bins as b using ({{ key }}, bin)
    group by {{ key }}, p.cell
),

cells as (
    select
        {{ key }},
        list(p.bins order by cell) as bins_of_cells,
        {% for name in moments %}
            list({ 'terms': p.terms, 'weights': p.{{ name }}_weights } order by cell) as {{ name }}_cells,
        {% endfor %}
        sum(p.width) as width_of_cells
    from sets
    inner join {{ ref('int_size_cells') }} using (study, site)
    left join pieces as p using ({{ key }}, cell)
    group by {{ key }}
),

-- Where all of a set's files have the same factors to dN/dlogDp, the mean takes them and not each scan.
factors as (
    select
        {{ key }},
        if(count(to_dndlogdp) = count(*) and count(distinct to_dndlogdp) = 1, any_value(to_dndlogdp), null)
            as shared_to_dndlogdp
    from {{ ref('stg_spectrum_bins') }}
    group by {{ key }}
)

select
    *,
    hash({{ key }}) as set_id
from sets
inner join cells using ({{ key }})
inner join factors using ({{ key }})
