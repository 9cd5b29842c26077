unit_tests:
  - name: nox_is_no_plus_no2_unless_it_is_measured
    model: int_measured_concentrations
    given:
      - input: ref('int_means')
        format: csv
        rows: |
          study,site,raw_table,interval_start,series,variable,value
          a,b,instrument,2024-01-01,parts,no,30.0061
          a,b,instrument,2024-01-01,parts,no2,0
          a,b,instrument,2024-01-01,all,no,1
          a,b,instrument,2024-01-01,all,no2,2
          a,b,instrument,2024-01-01,all,nox,5
          a,b,instrument,2024-01-01,half,no2,2
    expect:
      format: csv
      rows: |
        station,quantity,concentration
        parts,no,30.0061
        parts,no2,0
        parts,nox,46.0055
        all,no,1
        all,no2,2
        all,nox,5
        half,no2,2

  - name: roles_swap_with_the_wind_and_sectors_cross_north
    model: intervals
    given:
      - input: source('raw', 'pairings')
        format: csv
        rows: |
          study,site,from_deg,width_deg,kerbside_station,background_station
          a,b,330,60,south,north
          a,b,30,180,north,south
      - input: source('raw', 'holidays')
        rows: [{study: a, site: b, local_date: "2024-01-01"}]
      - input: ref('int_intervals')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, day as interval_start, day as local_start
          from range(timestamp '2024-01-01', timestamp '2024-01-08', interval 1 day) t(day)
      - input: ref('int_wind_directions')
        format: csv
        rows: |
          study,site,interval_start,wind_direction_deg
          a,b,2024-01-01,330
          a,b,2024-01-02,0
          a,b,2024-01-03,29
          a,b,2024-01-04,30
          a,b,2024-01-05,210
          a,b,2024-01-06,211
      - {input: ref('int_traffic'), rows: []}
      - {input: ref('int_means'), rows: []}
    expect:
      format: csv
      rows: |
        wind_direction_deg,kerbside_station,background_station,day_type
        330,south,north,holiday
        0,south,north,workday
        29,south,north,workday
        30,north,south,workday
        210,north,south,workday
        211,,,saturday
        ,,,sunday

  - name: increments_follow_the_roles_and_may_be_negative
    model: increments
    given:
      - {input: "ref('int_pmf_increments')", rows: []}
      - {input: "ref('int_source_increments')", rows: []}
      - input: ref('intervals')
        format: csv
        rows: |
          study,site,interval_start,kerbside_station,background_station
          a,b,2024-01-01,east,west
          a,b,2024-01-02,west,east
          a,b,2024-01-03,east,west
      - input: ref('concentrations')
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

  - name: every_interval_left_out_has_its_first_reason
    model: selection
    given:
      - input: source('raw', 'sites')
        rows:
          - {study: a, site: b, interval_s: 3600, min_nox_increment_ug_m3: 20, min_wind_m_s: 0.5, dry_only: true,
             min_traffic_speed_km_h: 80, max_traffic_speed_km_h: 130, from_hour: 22, to_hour: 6}
      - input: source('raw', 'pairings')
        rows: [{study: a, site: b, from_deg: 300, width_deg: 120}]
      - input: source('raw', 'excluded_sectors')
        rows: [{study: a, site: b, from_deg: 355, width_deg: 10}]
      - input: source('raw', 'excluded_periods')
        rows: [{study: a, site: b, local_start: "2024-02-01 00:30", local_end: "2024-02-02"}]
      - {input: "source('raw', 'dilution_methods')", rows: [{study: a, site: b, dilution_method: m, is_default: true}]}
      - input: ref('int_dilution')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, 'm' as dilution_method, true as is_clear, day as interval_start
          from range(timestamp '2024-01-01', timestamp '2024-01-15', interval 1 day) t(day)
      - input: ref('int_measured_increments')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, 'nox' as quantity, day as interval_start,
            if(day(day) in (7, 8), 20, 50) as increment
          from range(timestamp '2024-01-01', timestamp '2024-01-15', interval 1 day) t(day)
          where day(day) != 2
      - input: ref('intervals')
        format: csv
        rows: |
          study,site,interval_start,local_start,kerbside_station,ldv_per_h,hdv_per_h,wind_speed_m_s,wind_steadiness,wind_direction_deg,precipitation_mm_h,traffic_speed_km_h
          a,b,2024-01-01,2024-01-01 05:00,k,9,1,2,1,30,0,80
          a,b,2024-01-02,2024-01-02 00:00,k,9,1,2,1,30,0,100
          a,b,2024-01-03,2024-01-03 00:00,k,0,0,2,1,30,0,
          a,b,2024-01-04,2024-01-04 00:00,,9,1,0.2,1,180,0,100
          a,b,2024-01-05,2024-01-05 00:00,k,9,1,0.5,1,30,0,100
          a,b,2024-01-06,2024-01-06 00:00,,9,1,0,0,,0,100
          a,b,2024-01-07,2024-01-07 00:00,k,9,1,2,1,30,0,100
          a,b,2024-01-08,2024-01-08 00:00,k,9,1,2,1,30,1,100
          a,b,2024-01-09,2024-01-09 00:00,k,9,1,2,1,30,0.1,100
          a,b,2024-01-10,2024-01-10 00:00,k,9,1,2,1,30,0,79
          a,b,2024-01-11,2024-01-11 06:00,k,9,1,2,1,30,0,100
          a,b,2024-01-12,2024-01-12 00:00,k,9,1,2,1,2,0,100
          a,b,2024-01-13,2024-02-01 00:00,k,9,1,2,1,30,0,100
          a,b,2024-01-14,2024-01-14 22:00,k,9,1,2,1,30,,100
    expect:
      format: csv
      rows: |
        interval_start,is_selected,is_usable,reason
        2024-01-01,true,true,
        2024-01-02,false,false,missing_data
        2024-01-03,false,false,no_traffic
        2024-01-04,false,false,wind_sector
        2024-01-05,false,false,wind_speed
        2024-01-06,false,false,wind_speed
        2024-01-07,false,true,weak_nox_increment
        2024-01-08,false,false,weak_nox_increment
        2024-01-09,false,false,rain
        2024-01-10,false,false,traffic_speed
        2024-01-11,false,false,hours
        2024-01-12,false,false,excluded_sector
        2024-01-13,false,false,excluded_period
        2024-01-14,false,false,missing_data

  - name: the_funnel_counts_an_interval_once
    model: selection_funnel
    given:
      - input: ref('selection_reasons')
        rows: [{step: 1, reason: rain}, {step: 2, reason: hours}]
      - input: ref('selection')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, all_reasons, all_reasons[1] as reason
          from unnest([['rain', 'hours'], ['rain'], ['hours'], [], []]) t(all_reasons)
    expect:
      rows:
        - {reason: rain, n_entering: 5, n_left_out: 2, n_remaining: 3, n_failing: 2}
        - {reason: hours, n_entering: 3, n_left_out: 1, n_remaining: 2, n_failing: 2}

  - name: a_weak_or_impossible_factor_has_its_status
    model: emission_factors
    given:
      - {input: "source('raw', 'studies')", rows: [{study: a}]}
      - {input: "source('raw', 'sites')", rows: [{study: a, site: b, min_intervals: 10}]}
      - input: source('raw', 'dilution_methods')
        rows: [{study: a, site: b, dilution_method: nox_tracer, tracer: nox}]
      - {input: ref('estimators'), rows: [{estimator: mean, vehicle_class: fleet}]}
      - input: ref('statuses')
      - input: ref('quantities')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, 'mg/km' as factor_unit, null::varchar as caveat,
            unnest(['pm10', 'nox', 'no2', 'bc', 'cu', 'sb', 'zn', 'fe', 'ba']) as quantity
      - input: ref('int_caveats')
        rows:
          - {study: a, site: b, quantity: fe, dilution_method: nox_tracer, is_spread: true}
          - {study: a, site: b, quantity: ba, dilution_method: nox_tracer, is_below_limit: true}
      - input: ref('int_estimates')
        format: csv
        rows: |
          study,site,variant,vehicle_class,dilution_method,estimator,quantity,n_intervals,value,ci_low,ci_high
          a,b,study,fleet,nox_tracer,mean,pm10,10,5,4,6
          a,b,study,fleet,nox_tracer,mean,nox,10,5,4,6
          a,b,study,fleet,nox_tracer,mean,no2,10,5,4,6
          a,b,study,fleet,nox_tracer,mean,bc,9,5,4,6
          a,b,study,fleet,nox_tracer,mean,cu,10,5,-1,11
          a,b,study,fleet,nox_tracer,mean,sb,10,-5,-6,-4
          a,b,study,fleet,nox_tracer,mean,fe,10,5,4,6
          a,b,study,fleet,nox_tracer,mean,ba,10,5,4,6
    expect:
      format: csv
      rows: |
        quantity,value,n_intervals,status
        pm10,5,10,ok
        nox,5,10,circular
        no2,5,10,not_conserved
        bc,,9,too_few_intervals
        cu,5,10,not_significant
        sb,-5,10,negative
        zn,,0,too_few_intervals
        fe,5,10,coarser_than_interval
        ba,5,10,below_detection_limit

  # At the study's own threshold no2 is not significant, and the mode has too few intervals.
  - name: another_threshold_keeps_what_weakens_a_quantity
    model: method_spread
    given:
      - {input: "source('raw', 'sites')", rows: [{study: a, site: b, min_intervals: 10}]}
      - {input: "source('raw', 'dilution_methods')", rows: [{study: a, site: b, dilution_method: m}]}
      - {input: ref('int_caveats'), rows: []}
      - input: ref('quantities')
        rows:
          - {study: a, site: b, quantity: no2, kind: measured}
          - {study: a, site: b, quantity: bc, kind: measured}
          - {study: a, site: b, quantity: pn_mode1, kind: mode, caveat: doubtful_mode}
      - input: ref('emission_factors')
        format: csv
        rows: |
          study,site,vehicle_class,dilution_method,estimator,is_default,quantity,value,status
          a,b,fleet,m,mean,true,no2,5,not_significant
          a,b,fleet,m,mean,true,bc,5,not_significant
          a,b,fleet,m,mean,true,pn_mode1,,too_few_intervals
      - input: ref('int_estimates')
        format: csv
        rows: |
          study,site,variant,vehicle_class,dilution_method,estimator,quantity,n_intervals,value,ci_low,ci_high
          a,b,threshold 5,fleet,m,mean,no2,50,5,4,6
          a,b,threshold 5,fleet,m,mean,bc,50,5,4,6
          a,b,threshold 5,fleet,m,mean,pn_mode1,50,5,4,6
    expect:
      rows:
        - {quantity: no2, status: not_conserved}
        - {quantity: bc, status: ok}
        - {quantity: pn_mode1, status: doubtful_mode}

  - name: a_factor_per_kg_is_as_weak_as_its_quantity
    model: fuel_emission_factors
    given:
      - input: source('raw', 'sites')
        rows: [{study: a, site: b, min_intervals: 10, fuel_carbon_fraction: 0.75}]
      - input: ref('statuses')
      - input: ref('quantities')
        format: csv
        rows: |
          study,site,quantity,kind,factor_unit,factor_per_m2,caveat
          a,b,pm10,measured,mg/km,1,
          a,b,no2,measured,mg/km,1,
          a,b,cu,measured,mg/km,1,
          a,b,sb,measured,mg/km,1,
          a,b,pn_mode1,mode,1/km,1e9,doubtful_mode
      - input: ref('int_detection_limits')  # The increments are 10 and 11 by turns, so PM10 is at its limit.
        format: csv
        rows: |
          study,site,station,quantity,detection_limit
          a,b,kerb,pm10,10.500000000001
          a,b,kerb,sb,10.6
          a,b,park,sb,1
      - input: ref('intervals')
        format: sql
        rows: &twenty_days |
          select 'a' as study, 'b' as site, day as interval_start, day as local_start, 0.1 as hdv_share,
            true as is_usable
          from range(timestamp '2024-01-01', timestamp '2024-01-21', interval 1 day) t(day)
      - {input: ref('selection'), format: sql, rows: *twenty_days}
      - input: ref('int_measured_increments')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, day as interval_start, 'co2' as quantity, 40000 as increment,
            false as is_spread
          from range(timestamp '2024-01-01', timestamp '2024-01-21', interval 1 day) t(day)
      - input: ref('increments')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, day as interval_start, quantity, 10 + day(day) % 2 as increment,
            quantity = 'cu' as is_spread
          from range(timestamp '2024-01-01', timestamp '2024-01-21', interval 1 day) t(day),
            unnest(['pm10', 'no2', 'cu', 'sb', 'pn_mode1']) q(quantity)
    expect:
      rows:
        - {quantity: pm10, status: ok}
        - {quantity: no2, status: not_conserved}
        - {quantity: cu, status: coarser_than_interval}
        - {quantity: sb, status: below_detection_limit}
        - {quantity: pn_mode1, status: doubtful_mode}

  # The last of the 21 days is not usable.
  - name: a_gap_in_co_does_not_mix_two_carbon_balances
    model: fuel_emission_factors
    given:
      - input: source('raw', 'sites')
        format: sql
        rows: |
          select 'a' as study, unnest(['whole', 'gap', 'no_co', 'little_co']) as site, 10 as min_intervals,
            0.86 as fuel_carbon_fraction
      - input: ref('statuses')
      - {input: ref('int_detection_limits'), rows: []}
      - input: ref('quantities')
        format: sql
        rows: |
          select 'a' as study, unnest(['whole', 'gap', 'no_co', 'little_co']) as site, 'pm10' as quantity,
            'measured' as kind, 'mg/km' as factor_unit, 1 as factor_per_m2, null::varchar as caveat
      - input: ref('intervals')
        format: sql
        rows: &four_sites |
          select 'a' as study, site, day as interval_start, day as local_start, 0.1 as hdv_share,
            day(day) <= 20 as is_usable
          from range(timestamp '2024-01-01', timestamp '2024-01-22', interval 1 day) t(day),
            unnest(['whole', 'gap', 'no_co', 'little_co']) s(site)
      - {input: ref('selection'), format: sql, rows: *four_sites}
      - input: ref('increments')
        format: sql
        rows: |
          select 'a' as study, site, day as interval_start, 'pm10' as quantity, 10 as increment, false as is_spread
          from range(timestamp '2024-01-01', timestamp '2024-01-22', interval 1 day) t(day),
            unnest(['whole', 'gap', 'no_co', 'little_co']) s(site)
      - input: ref('int_measured_increments')
        format: sql
        rows: |
          select 'a' as study, site, day as interval_start, quantity, increment, false as is_spread
          from range(timestamp '2024-01-01', timestamp '2024-01-22', interval 1 day) t(day),
            (values ('whole', 1), ('gap', 11), ('no_co', null), ('little_co', 12)) s(site, first_day_of_co),
            (values ('co2', 40000), ('co', 400)) q(quantity, increment)
          where quantity = 'co2' or day(day) >= first_day_of_co
    expect:
      rows:
        - {site: whole, n_intervals: 20, carbon_from: co2_and_co}
        - {site: gap, n_intervals: 10, carbon_from: co2_and_co}
        - {site: no_co, n_intervals: 20, carbon_from: co2}
        - {site: little_co, n_intervals: 20, carbon_from: co2}

  - name: a_whole_element_is_set_against_the_copper_in_pm10
    model: element_emission_factors
    given:
      - {input: "source('raw', 'dilution_methods')", rows: [{study: a, site: b, dilution_method: m, is_default: true}]}
      - {input: ref('int_caveats'), rows: []}
      - input: source('raw', 'elements')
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
