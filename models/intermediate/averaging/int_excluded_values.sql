-- One row per series and span of measurement that touches a period excluded for its quantity or its station.
-- NO and NO2 go with NOx, which would otherwise be summed from them.
with periods as (
    {{ excluded_spans() }}
),

of_series as (
    select
        p.*,
        c.series_id
    from periods as p
    inner join {{ ref('stg_source_columns') }} as c using (site_id)
    where c.raw_table = 'instrument'
        and coalesce(p.quantity, p.station) is not null
        and coalesce(p.station, c.series) = c.series
        and (
            coalesce(p.quantity, c.variable) = c.variable
            or (p.quantity = 'nox' and c.variable in ('no', 'no2'))
        )
)

select distinct
    o.study,
    p.series_id,
    o.start_utc,
    o.end_utc
from {{ ref('int_overlaps') }} as o
inner join of_series as p using (site_id)
where {{ touches('p', 'o.start_utc', 'o.end_utc') }}
