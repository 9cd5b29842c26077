-- One row per site, quantity and interval with a value at both stations. Sources are made from increments, so
-- they enter the path here.
{{ batched_by_quantity() }}

{{ increments_of(ref('concentrations')) }}
union all by name
select * from {{ ref('int_pmf_increments') }}
where {{ in_batch() }}
union all by name
select * exclude (implied_background) from {{ ref('int_source_increments') }}
where {{ in_batch() }}
order by study, site, quantity, interval_start
