-- One row per published summary of a concentration. A range or a limit has no value.
select * from {{ ref('int_literature_concentrations') }}
order by all
