select * from {{ without_database(source('raw', 'source_quantities')) }}
