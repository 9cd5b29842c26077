-- One row per time that an emission factor is printed, with the audit's flags beside it.
select * from {{ ref('int_flagged_printings') }}
order by printing_id
