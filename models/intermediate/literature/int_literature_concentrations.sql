-- One row per published summary of a concentration. A range or a limit has no value.
select
    c.reference,
    c.site,
    c.station,
    {{ sized_name('c.species', 'c.size_min_nm', 'c.size_max_nm') }} as quantity,
    c.size_min_nm,
    c.size_max_nm,
    c.statistic,
    if(
        regexp_matches(c.printed_value, '[<>–]'),
        null,
        {{ printed_numbers('c.printed_value') }}[1]::double * u.scale
    ) as value,
    u.unit,
    c.n_values,
    c.printed_value,
    c.printed_unit,
    c.printed_in,
    c.printed_where,
    c.note
from {{ ref('published_concentrations') }} as c
left join {{ ref('published_units') }} as u using (printed_unit)
