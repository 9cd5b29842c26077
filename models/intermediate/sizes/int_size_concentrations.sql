-- One row per station, target and interval in which every cell of the target has a value.
{{ batched_by_quantity() }}
{{ reused_by('int_size_checksums') }}

with members as (
    select
        t.study,
        t.site,
        t.quantity,
        t.moment,
        t.scale,
        t.concentration_unit,
        c.cell,
        count(*) over (partition by t.study, t.site, t.quantity) as n_cells
    from {{ ref('int_size_targets') }} as t
    inner join {{ ref('int_size_cells') }} as c using (study, site)
    where c.log_lower >= t.log_lower and c.log_upper <= t.log_upper and {{ in_batch('t.quantity') }}
),

corrected as (
    select
        m.*,
        coalesce(k.factor, 1) * coalesce(d.factor, 1) as factor
    from {{ ref('int_cell_means') }} as m
    inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
    left join {{ ref('int_colocation_factors') }} as k using (study, site, source_number, cell)
    left join {{ ref('int_drift_factors') }} as d
        on m.study = d.study and m.site = d.site and m.source_number = d.source_number
            and i.local_start::date = d.local_date
    where {{ is_new('m') }} and m.cell in (select members.cell from members) and {{ is_comparable('m', 'k') }}
)

select
    t.study,
    t.site,
    c.station,
    t.quantity,
    c.interval_start,
    sum(
        c.factor * t.scale
        * case t.moment when 'number' then c.number when 'surface' then c.surface else c.volume end
    ) as concentration,
    t.concentration_unit as unit,
    min(c.coverage) as coverage,
    bool_or(c.is_spread) as is_spread
from corrected as c
inner join members as t using (study, site, cell)
group by all
having count(*) = any_value(t.n_cells)
