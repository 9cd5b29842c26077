-- One row per published value. A printing that repeats the counted one is folded into it, with its flags.
select * from {{ ref('int_literature_factors') }}
order by printing_id
