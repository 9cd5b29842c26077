-- One row per reference.
with together as (
    select * from {{ ref('published_references') }}
    union all by name
    select
        reference,
        citation,
        printed_in = reference as is_opened,
        collection
    from {{ ref('stg_literature') }}
    union all by name
    select
        printed_in as reference,
        true as is_opened,
        collection
    from {{ ref('stg_literature') }}
)

select
    reference,
    coalesce(any_value(citation order by collection nulls first, citation), reference) as citation,
    bool_or(is_opened) as is_first_hand
from together
group by reference
order by reference
