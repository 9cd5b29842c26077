select * from {{ without_database(source('raw', 'dilution_methods')) }}
