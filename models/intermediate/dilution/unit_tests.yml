unit_tests:
  # 1200 x 0.5 + 150 x 8 = 1800 g/km/h = 500 ug/m/s, so 125 ug/m3 is a dilution of 4 m2/s.
  - name: tracer_dilution_is_finite_at_zero_and_absent_without_traffic
    model: int_tracer_dilution
    given:
      - input: ref('stg_dilution_methods')
        rows: [{study: a, site: b, kind: tracer, tracer: nox, ldv_g_km: 0.5, hdv_g_km: 8}]
      - {input: "ref('stg_tracer_periods')", rows: []}
      - {input: ref('int_dilution_series'), rows: []}
      - input: ref('int_conditions')
        format: csv
        rows: |
          study,site,interval_start,ldv_per_h,hdv_per_h
          a,b,2024-01-01 00:00,1200,150
          a,b,2024-01-01 01:00,1200,150
          a,b,2024-01-01 02:00,0,0
      - input: ref('int_measured_increments')
        format: csv
        rows: |
          study,site,interval_start,quantity,increment
          a,b,2024-01-01 00:00,nox,125
          a,b,2024-01-01 01:00,nox,0
          a,b,2024-01-01 02:00,nox,125
    expect:
      rows:
        - {interval_start: "2024-01-01 00:00", inverse_dilution_s_m2: 0.25}
        - {interval_start: "2024-01-01 01:00", inverse_dilution_s_m2: 0}
