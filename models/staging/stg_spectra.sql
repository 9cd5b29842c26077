-- One row per scan, with its values as one array and its calibration.
select
    s.*,
    hash(s.study, s.site) as site_id,
    coalesce(k.factor, 1) as calibration_factor
from {{ without_database(source('raw', 'spectra')) }} as s
left join {{ without_database(source('raw', 'calibrations')) }} as k
    on s.study = k.study and s.site = k.site and s.source_number = k.source_number
        and k.source_column = 'size distribution' and s.start_utc >= k.start_utc and s.start_utc < k.end_utc
