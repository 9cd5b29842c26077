select * from {{ without_database(source('raw', 'size_ranges')) }}
