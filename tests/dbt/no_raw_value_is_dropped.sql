with counts as (
    select
        (select count(*) from {{ ref('stg_values') }}) as n_raw,
        (select count(*) from {{ ref('int_measurements') }}) as n_flagged_or_used
)

select * from counts
where n_raw != n_flagged_or_used
