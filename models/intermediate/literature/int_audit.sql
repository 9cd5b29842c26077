-- One row per printed value and thing about it that does not add up.
with findings as (
    select * from {{ ref('int_quotation_findings') }}
    union
    select * from {{ ref('int_sum_findings') }}
    union
    select * from {{ ref('int_unit_findings') }}
)

select
    p.printing_id,
    p.reference,
    p.site,
    p.quantity,
    p.vehicle_class,
    p.variant,
    p.printed_value,
    p.printed_unit,
    p.printed_in,
    p.printed_where,
    f.check_name,
    f.message,
    coalesce(f.is_serious, true) as is_serious,
    p.collection
from findings as f
inner join {{ ref('int_printings') }} as p using (printing_id)
