-- One row per corrected source and cell: 1 over the slope, through the origin, of its number against the
-- reference's while they stood side by side (APART, section 5.4.2).
with side_by_side as (
    select
        study,
        site,
        z.source_number,
        z.station,
        z.colocation_station as reference_station,
        i.interval_start
    from {{ ref('stg_spectrum_sources') }} as z
    inner join {{ ref('int_intervals') }} as i using (study, site)
    where i.local_start >= z.colocation_start
        and i.local_start + (i.interval_end - i.interval_start) <= z.colocation_end
),

cells as (
    {{ cells_beside_reference('side_by_side') }}
)

select
    study,
    site,
    source_number,
    cell,
    sum(reference_number ^ 2) / sum(own_number * reference_number) as factor
from cells
group by all
having sum(own_number * reference_number) > 0
