select * from {{ without_database(source('raw', 'instrument_uncertainties')) }}
