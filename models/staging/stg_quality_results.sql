select * from {{ without_database(source('raw', 'quality_results')) }}
