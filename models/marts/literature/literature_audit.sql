-- One row per printed value and thing about it that does not add up.
select * from {{ ref('int_audit') }}
order by printing_id, check_name, message
