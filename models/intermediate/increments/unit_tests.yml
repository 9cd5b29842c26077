unit_tests:
  - name: increments_follow_the_roles_and_may_be_negative
    model: int_measured_increments
    given:
      - input: ref('int_conditions')
        format: csv
        rows: |
          study,site,interval_start,kerbside_station,background_station
          a,b,2024-01-01,east,west
          a,b,2024-01-02,west,east
          a,b,2024-01-03,east,west
      - input: ref('int_measured_concentrations')
        format: csv
        rows: |
          study,site,quantity,interval_start,station,concentration
          a,b,pm10,2024-01-01,east,30
          a,b,pm10,2024-01-01,west,20
          a,b,pm10,2024-01-02,east,30
          a,b,pm10,2024-01-02,west,25
          a,b,pm10,2024-01-03,east,30
    expect:
      rows:
        - {interval_start: "2024-01-01", increment: 10}
        - {interval_start: "2024-01-02", increment: -5}
