select * from {{ without_database(source('raw', 'tracer_periods')) }}
