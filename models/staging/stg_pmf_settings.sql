select * from {{ without_database(source('raw', 'pmf_settings')) }}
