-- One row per station and quantity whose detection limit is known.
with limits as (
    select
        series_id,
        median(detection_limit) as detection_limit
    from {{ ref('int_measurements') }}
    where flag is null
    group by all
    having count(detection_limit) >= 0.05 * count(*)  -- One odd "<x" is not the instrument's limit.
)

select distinct
    c.study,
    c.site,
    c.series as station,
    c.variable as quantity,
    l.detection_limit
from limits as l
inner join {{ ref('stg_source_columns') }} as c using (series_id)
