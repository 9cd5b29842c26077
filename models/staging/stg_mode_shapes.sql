select * from {{ without_database(source('raw', 'mode_shapes')) }}
