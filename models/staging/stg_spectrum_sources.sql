select * from {{ without_database(source('raw', 'spectrum_sources')) }}
