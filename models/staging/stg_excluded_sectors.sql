select * from {{ without_database(source('raw', 'excluded_sectors')) }}
