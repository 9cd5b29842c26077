unit_tests:
  # 1200 x 0.5 + 150 x 8 = 1800 g/km/h = 500 ug/m/s, so 125 ug/m3 is a dilution of 4 m2/s.
  - name: tracer_dilution_is_finite_at_zero_and_absent_without_traffic
    model: int_tracer_dilution
    given:
      - input: source('raw', 'dilution_methods')
        rows: [{study: a, site: b, kind: tracer, tracer: nox, ldv_g_km: 0.5, hdv_g_km: 8}]
      - {input: "source('raw', 'tracer_periods')", rows: []}
      - {input: ref('int_dilution_series'), rows: []}
      - input: ref('intervals')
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

  - name: mean_and_median_keep_negative_factors_and_skip_unselected_intervals
    model: int_average_estimates
    given:
      - input: ref('int_variants')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, 'study' as variant, 'pm10' as quantity, 'm' as dilution_method, *
          from (values (true, -10, 0.125), (true, 20, 0.125), (true, 80, 0.5), (false, null, 1))
            t(is_selected, factor, hdv_share)
    expect:
      rows:
        - {estimator: mean, value: 30, n_intervals: 3, hdv_share: 0.25}
        - {estimator: median, value: 20, n_intervals: 3, hdv_share: 0.125}

  - name: ratio_of_sums_needs_a_positive_denominator
    model: int_estimates
    given:
      - {input: ref('int_average_estimates'), rows: []}
      - {input: ref('int_class_fits'), rows: []}
      - input: ref('int_variants')
        format: sql
        rows: |
          select 'a' as study, 'study' as variant, 'pm10' as quantity, 'm' as dilution_method, *,
            local_start as interval_start
          from (values
            ('street', date '2024-01-01', 70, 3, 0.125), ('street', date '2024-01-02', 10, 1, 0.625),
            ('swapped', date '2024-01-01', -70, -3, 0.125), ('swapped', date '2024-01-02', -10, -1, 0.625)
          ) t(site, local_start, signal, exposure, hdv_share)
    expect:
      rows:
        - {site: street, value: 20, n_intervals: 2, hdv_share: 0.25, status: ok}
        - {site: swapped, value: 20, n_intervals: 2, hdv_share: null, status: no_traffic_signal}

  - name: regressions_run_as_udfs_and_refuse_collinear_traffic
    model: int_class_fits
    given:
      - input: ref('estimators')
        rows: [{estimator: ols, vehicle_class: ldv}, {estimator: trimmed_ols, vehicle_class: ldv}]
      - input: source('raw', 'sites')
        rows:
          - {study: a, site: varied, min_intervals: 3, has_model_constant: false}
          - {study: a, site: collinear, min_intervals: 3, has_model_constant: false}
      - input: ref('int_count_resolution')
        rows:
          - {study: a, site: varied, rounding_per_h: 0.3}
          - {study: a, site: collinear, rounding_per_h: 0.3}
      - input: ref('int_variants')
        format: sql
        rows: |
          select 'a' as study, 'study' as variant, 'pm10' as quantity, 'm' as dilution_method, *,
            true as is_selected, 1 as exposure, null::double as previous_signal,
            row_number() over () as position, date '2024-01-01' as local_start,
            local_start + to_hours(position) as interval_start
          from (values
            ('varied', 100, 0, 21), ('varied', 90, 10, 67), ('varied', 80, 20, 118), ('varied', 50, 50, 260),
            ('collinear', 90, 10, 68), ('collinear', 42, 5, 70), ('collinear', 21, 2, 66)
          ) t(site, ldv_per_h, hdv_per_h, signal)
    expect:  # To trim four intervals leaves two.
      format: csv
      rows: |
        site,estimator,status,n_intervals
        varied,ols,ok,4
        varied,trimmed_ols,too_few_intervals,2
        collinear,ols,not_identifiable,3
        collinear,trimmed_ols,not_identifiable,3

  - name: counts_are_too_coarse_beyond_an_hour_or_for_one_class
    model: int_count_resolution
    given:
      - input: source('raw', 'sites')
        format: sql
        rows: select 'a' as study, unnest(['hourly', 'daily', 'mixed']) as site, 600 as interval_s
      - input: ref('int_measurements')
        format: csv
        rows: |
          study,site,variable,start_utc,end_utc
          a,hourly,vehicles,2024-01-01 00:00,2024-01-01 01:00
          a,hourly,hdv,2024-01-01 00:00,2024-01-01 01:00
          a,daily,vehicles,2024-01-01 00:00,2024-01-02 00:00
          a,mixed,vehicles,2024-01-01 00:00,2024-01-01 00:10
          a,mixed,hdv,2024-01-01 00:00,2024-01-01 01:00
    expect:
      rows:
        - {site: hourly, has_coarse_counts: false}
        - {site: daily, has_coarse_counts: true}
        - {site: mixed, has_coarse_counts: true}

  # The default tracer is too weak, which no NOx threshold changes.
  - name: another_nox_threshold_leaves_the_other_filters_in_force
    model: int_variants
    given:
      - {input: "source('raw', 'sites')", rows: [{study: a, site: b, min_nox_increment_ug_m3: 20}]}
      - {input: ref('quantities'), rows: [{study: a, site: b, quantity: bc, kind: measured}]}
      - input: ref('selection')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, timestamp '2024-01-02' as interval_start, 50 as nox_increment_ug_m3,
            ['weak_tracer_increment'] as all_reasons
      - input: ref('int_dilution')
        rows: [{study: a, site: b, interval_start: "2024-01-02", dilution_method: ospm, is_clear: true}]
      - input: ref('int_estimator_inputs')
        rows:
          - {study: a, site: b, interval_start: "2024-01-02", dilution_method: ospm, quantity: bc, is_selected: false}
    expect:
      rows:
        - {variant: study, is_selected: false}
        - {variant: threshold 5, is_selected: false}
        - {variant: threshold 10, is_selected: false}
        - {variant: threshold 40, is_selected: false}
        - {variant: threshold 80, is_selected: false}
        - {variant: more_lorries, is_selected: false}
