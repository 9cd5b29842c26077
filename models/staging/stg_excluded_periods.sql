-- One row per excluded period. The raw table has those that hold once and for the whole site. The others are
-- in the site's keys.
with stated as (
    select
        study,
        site,
        unnest(from_json(value, '[{
            "from": "TIMESTAMP", "to": "TIMESTAMP", "why": "VARCHAR",
            "quantity": "VARCHAR", "station": "VARCHAR", "every": "BIGINT"
        }]')) as period
    from {{ without_database(source('raw', 'settings')) }}
    where key = 'selection.exclude_periods'
)

select * from {{ without_database(source('raw', 'excluded_periods')) }}
union all by name
select
    study,
    site,
    period['from'] as local_start,
    period['to'] as local_end,
    period['why'] as why,
    period['quantity'] as quantity,
    period['station'] as station,
    period['every'] as every_s
from stated
where coalesce(quantity, station) is not null or every_s is not null
