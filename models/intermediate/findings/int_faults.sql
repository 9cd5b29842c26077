-- One row per site, quantity, dilution method and fault that its intervals show.
select
    study,
    site,
    null::varchar as quantity,
    null::varchar as dilution_method,
    null::varchar as check_name,
    null::timestamp as period_start,
    null::timestamp as period_end,
    null::double as effect,
    null::double as ldv_effect,
    null::double as hdv_effect,
    null::boolean as is_serious,
    null::varchar as accepted_reason,
    null::varchar as message,
    null::varchar as study_lines
from {{ ref('stg_sites') }}
where false
