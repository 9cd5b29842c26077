-- One row per station, quantity and interval with enough data. Every quantity enters the path here.
{{ batched_by_quantity() }}

select * from {{ ref('int_measured_concentrations') }}
where {{ in_batch() }}
union all by name
select * from {{ ref('int_size_concentrations') }}
where {{ in_batch() }}
union all by name
select * from {{ ref('int_mode_concentrations') }}
where {{ in_batch() }}
order by study, site, quantity, station, interval_start
