select * from {{ without_database(source('raw', 'skipped_files')) }}
