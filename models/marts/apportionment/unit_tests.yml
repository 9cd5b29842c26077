unit_tests:
  - name: a_whole_element_is_set_against_the_copper_in_pm10
    model: element_emission_factors
    given:
      - {input: "ref('stg_dilution_methods')", rows: [{study: a, site: b, dilution_method: m, is_default: true}]}
      - {input: ref('int_caveats'), rows: []}
      - input: ref('stg_elements')
        format: csv
        rows: |
          study,site,quantity,symbol,size_min_nm,size_max_nm,is_widest
          a,b,sb,sb,,,true
          a,b,cu_0_10000,cu,0,10000,true
          a,b,cu_10000_30000,cu,10000,30000,true
      - input: ref('emission_factors')
        format: csv
        rows: |
          study,site,dilution_method,is_default,quantity,value
          a,b,m,true,sb,1
          a,b,m,true,cu_0_10000,4
          a,b,m,true,cu_10000_30000,6
    expect:
      rows:
        - {quantity: sb, ratio_to_cu: 0.25}
        - {quantity: cu_0_10000, ratio_to_cu: 1}
        - {quantity: cu_10000_30000, ratio_to_cu: 1}
