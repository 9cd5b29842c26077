-- One row per file, column and check that Great Expectations ran as the data landed.
select * from {{ ref('stg_quality_results') }}
order by study, site, source_number, source_file, source_column, check_name
