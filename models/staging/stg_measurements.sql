-- One row per raw value or scan, in its variable's standard unit. A count or a rain amount becomes a rate.
-- It is calibrated first, and a value given as "<x" counts as half of x.
select
    r.study,
    r.site,
    c.site_id,
    c.series_id,
    c.raw_table,
    c.series,
    c.variable,
    r.start_utc,
    r.end_utc,
    c.standard_unit,
    r.flag,
    r.source_number,
    r.source_file,
    r.source_row,
    r.source_line,
    r.source_column,
    r.status,
    k.factor as calibration_factor,
    case when r.is_below_limit then r.value else c.detection_limit end
    * coalesce(k.factor, 1) * c.unit_scale as detection_limit,
    (
        (
            r.value * case when r.is_below_limit then 0.5 else 1 end * coalesce(k.factor, 1)
            + coalesce(k.addend, 0)
        )
        * c.unit_scale + c.unit_offset
    )
    / case when c.is_amount_per_row then epoch(r.end_utc - r.start_utc) / 3600 else 1 end as value
from {{ without_database(ref('stg_values')) }} as r
inner join {{ without_database(ref('stg_source_columns')) }} as c
    using (study, site, source_number, source_column)
left join {{ without_database(ref('stg_calibrations')) }} as k
    on r.study = k.study and r.site = k.site and r.source_number = k.source_number
        and r.source_column = k.source_column and r.start_utc >= k.start_utc and r.start_utc < k.end_utc
