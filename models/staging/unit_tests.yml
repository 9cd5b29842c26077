unit_tests:
  - name: values_are_calibrated_and_converted_and_counts_become_rates
    model: stg_measurements
    given:
      - input: ref('stg_values')
        format: csv
        rows: |
          study,site,source_number,source_column,start_utc,end_utc,value,is_below_limit
          a,b,1,ppb,2024-01-01,,10,false
          a,b,1,ppb,2024-01-02,,10,false
          a,b,1,ppb,2024-01-03,,4,true
          a,b,1,kelvin,,,283.15,false
          a,b,1,count,2024-01-01 00:00,2024-01-01 00:15,100,false
      - input: ref('stg_calibrations')
        format: csv
        rows: |
          study,site,source_number,source_column,start_utc,end_utc,factor,addend
          a,b,1,ppb,2024-01-02,2024-01-03,1.5,1
      - input: ref('stg_source_columns')
        format: csv
        rows: |
          study,site,source_number,source_column,unit_scale,unit_offset,is_amount_per_row
          a,b,1,ppb,1.9125,0,false
          a,b,1,kelvin,1,-273.15,false
          a,b,1,count,1,0,true
    expect:
      rows:
        - {source_column: ppb, value: 19.125}
        - {source_column: ppb, value: 30.6}
        - {source_column: ppb, value: 3.825}
        - {source_column: kelvin, value: 10}
        - {source_column: count, value: 400}
