-- One row per station and interval: its common bins and size ranges, by their position among the site's
-- targets. A target has a value if every one of its cells has.
with n_cells as (
    select
        study,
        site,
        count(*) as n_cells
    from {{ ref('int_size_cells') }}
    group by all
),

-- A target is a weighted sum of `terms`, which count through the cells' numbers, surfaces and volumes.
members as (
    select
        study,
        site,
        t.position,
        n.n_cells,
        list(c.cell order by c.cell) filter (where c.log_lower >= t.log_lower and c.log_upper <= t.log_upper)
            as cells,
        case any_value(t.moment) when 'number' then 0 when 'surface' then 1 else 2 end * n.n_cells as skipped,
        any_value(t.scale) as scale
    from {{ ref('int_size_targets') }} as t
    inner join n_cells as n using (study, site)
    inner join {{ ref('int_size_cells') }} as c using (study, site)
    group by study, site, t.position, n.n_cells
),

targets as (
    select
        study,
        site,
        range(1, n_cells + 1) as cells,
        list({
            'cells': members.cells,
            'terms': list_transform(members.cells, lambda c: c + skipped),
            'weights': list_transform(members.cells, lambda c: scale)
        } order by position) as targets
    from members
    group by study, site, n_cells
),

-- A size that a co-location could not correct has no factor, and so is not added to those that it did.
of_sources as (
    select
        study,
        site,
        source_number,
        list(k.factor order by cell) as factors
    from {{ ref('stg_spectrum_sources') }}
    inner join {{ ref('int_size_cells') }} using (study, site)
    left join {{ ref('int_colocation_factors') }} as k using (study, site, source_number, cell)
    group by study, site, source_number
    having count(k.factor) > 0
),

colocations as (
    select
        study,
        site,
        map(list(source_number), list(factors)) as by_source
    from of_sources
    group by study, site
),

drifts as (
    select
        study,
        site,
        local_date,
        map(list(source_number), list(factor)) as by_source
    from {{ ref('int_drift_factors') }}
    group by study, site, local_date
),

with_factors as (
    select
        m.*,
        t.targets,
        t.cells,
        list_transform(t.cells, lambda c: coalesce(d.by_source[m.source_numbers[c]], 1) * if(
            map_contains(k.by_source, m.source_numbers[c]), k.by_source[m.source_numbers[c]][c], 1
        )) as factors
    from {{ ref('int_cell_means') }} as m
    inner join targets as t using (study, site)
    left join colocations as k using (study, site)
    left join {{ ref('int_intervals') }} as i using (study, site, interval_start)
    left join drifts as d on m.study = d.study and m.site = d.site and i.local_start::date = d.local_date
),

corrected as (
    select
        *,
        {% for name in ['number', 'surface', 'volume'] %}
            {{ '||' if not loop.first }}
            list_transform(cells, lambda c: coalesce({{ name }}[c] * factors[c], 'nan'))
        {% endfor %} as terms
    from with_factors
)

select
    study,
    site,
    station,
    interval_start,
    {{ weighted_sums('terms', 'targets') }} as concentration,
    if(
        list_min(corrected.coverage) = list_max(corrected.coverage),
        list_resize([]::double[], len(targets), list_min(corrected.coverage)),
        list_transform(targets, lambda target: list_min(list_select(corrected.coverage, target['cells'])))
    ) as coverage,
    if(len(spread_sources) = 0, [], list_filter(
        range(1, len(targets) + 1),
        lambda p: list_has_any(list_select(source_numbers, targets[p]['cells']), spread_sources)
    )) as spread_positions
from corrected
