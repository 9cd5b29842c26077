unit_tests:
  - name: repeated_and_contradictory_values_are_flagged
    model: int_measurements
    given:
      - input: ref('stg_measurements')
        format: csv
        rows: |
          study,site,variable,series,standard_unit,source_number,source_file,source_column,source_row,start_utc,end_utc,value
          a,b,nox,k,ug/m3,1,x,c,1,2024-01-01 00:00,2024-01-01 01:00,10
          a,b,nox,k,ug/m3,1,y,c,2,2024-01-01 00:00,2024-01-01 01:00,10
          a,b,nox,k,ug/m3,1,x,c,3,2024-01-01 01:00,2024-01-01 02:00,10
          a,b,nox,k,ug/m3,1,y,c,4,2024-01-01 01:00,2024-01-01 02:00,11
          a,b,nox,k,ug/m3,1,x,c,6,2024-01-01 03:00,2024-01-01 04:00:02,-2
          a,b,nox,k,ug/m3,1,y,c,7,2024-01-01 04:00,2024-01-01 05:00,5
          a,b,bc,k,ug/m3,1,x,d,8,2024-01-01 00:00,2024-01-01 01:00,1
          a,b,bc,k,ug/m3,1,y,d,9,2024-01-01 00:30,2024-01-01 00:40,1
    expect:
      rows:
        - {source_row: 1, flag: null}
        - {source_row: 2, flag: duplicate}
        - {source_row: 3, flag: conflict}
        - {source_row: 4, flag: conflict}
        - {source_row: 6, flag: null}
        - {source_row: 7, flag: null}
        - {source_row: 8, flag: conflict}
        - {source_row: 9, flag: conflict}

  - name: intervals_follow_the_civil_clock
    model: int_intervals
    given:
      - input: source('raw', 'sites')
        format: csv
        rows: |
          study,site,time_zone,interval_s
          a,autumn_hours,Europe/Zurich,3600
          a,spring_days,Europe/Zurich,86400
          a,half_hour_zone,Asia/Kolkata,3600
      - input: ref('int_measurements')
        format: csv
        rows: |
          study,site,raw_table,start_utc,end_utc
          a,autumn_hours,instrument,2024-10-27 00:00,2024-10-27 02:00
          a,autumn_hours,meteo,2020-01-01 00:00,2020-01-01 01:00
          a,spring_days,instrument,2024-03-31 12:00,2024-04-01 12:00
          a,half_hour_zone,instrument,2024-01-01 00:30,2024-01-01 01:30
    expect:
      format: csv
      rows: |
        site,interval_start,interval_end,local_start
        autumn_hours,2024-10-27 00:00,2024-10-27 01:00,2024-10-27 02:00
        autumn_hours,2024-10-27 01:00,2024-10-27 02:00,2024-10-27 02:00
        spring_days,2024-03-30 23:00,2024-03-31 22:00,2024-03-31 00:00
        spring_days,2024-03-31 22:00,2024-04-01 22:00,2024-04-01 00:00
        half_hour_zone,2024-01-01 00:30,2024-01-01 01:30,2024-01-01 06:00

  - name: a_span_is_shared_among_the_intervals_that_it_touches
    model: int_overlaps
    given:
      - input: ref('int_intervals')
        format: csv
        rows: |
          study,site,interval_start,interval_end
          a,b,2024-01-01 00:00,2024-01-01 01:00
          a,b,2024-01-01 01:00,2024-01-01 02:00
      - input: ref('int_measurements')
        format: csv
        rows: |
          study,site,start_utc,end_utc
          a,b,2023-12-31 22:00,2024-01-01 00:00
          a,b,2023-12-31 23:00,2024-01-01 01:00
          a,b,2024-01-01 00:45,2024-01-01 01:30
          a,b,2024-01-01 02:00,2024-01-01 03:00
    expect:
      format: csv
      rows: |
        start_utc,interval_start,share_of_interval
        2023-12-31 23:00,2024-01-01 00:00,1
        2024-01-01 00:45,2024-01-01 00:00,0.25
        2024-01-01 00:45,2024-01-01 01:00,0.5

  - name: means_are_weighted_by_overlap_and_need_coverage
    model: int_means
    given:
      - input: source('raw', 'sites')
        rows: [{study: a, site: b, interval_s: 3600, min_coverage: 0.75}]
      - input: ref('int_overlaps')
        format: csv
        rows: |
          study,site,start_utc,end_utc,interval_start,share_of_interval
          a,b,2024-01-01 00:00,2024-01-01 00:15,2024-01-01 00:00,0.25
          a,b,2024-01-01 00:30,2024-01-01 01:15,2024-01-01 00:00,0.5
          a,b,2024-01-01 00:30,2024-01-01 01:15,2024-01-01 01:00,0.25
      - input: ref('int_measurements')
        format: csv
        rows: |
          study,site,variable,series,start_utc,end_utc,value,flag
          a,b,nox,whole,2024-01-01 00:00,2024-01-01 00:15,10,
          a,b,nox,whole,2024-01-01 00:30,2024-01-01 01:15,40,
          a,b,nox,half,2024-01-01 00:00,2024-01-01 00:15,-999,missing
          a,b,nox,half,2024-01-01 00:30,2024-01-01 01:15,40,
    expect:
      rows: [{series: whole, interval_start: "2024-01-01 00:00", value: 30, coverage: 0.75, is_spread: false}]

  - name: wind_is_averaged_as_a_vector
    model: int_wind_directions
    given:
      - input: source('raw', 'sites')
        format: csv
        rows: |
          study,site,min_coverage
          a,either_side_of_north,0.75
          a,weighted_by_speed,0.75
          a,cancelling,0.75
          a,half_covered,0.75
      - input: ref('int_overlaps')
        format: sql
        rows: |
          select 'a' as study, site, start_utc, start_utc + interval 30 minute as end_utc,
            timestamp '2024-01-01' as interval_start, 0.5 as share_of_interval
          from unnest(['either_side_of_north', 'weighted_by_speed', 'cancelling', 'half_covered']) s(site),
            unnest([timestamp '2024-01-01 00:00', timestamp '2024-01-01 00:30']) t(start_utc)
      - input: ref('int_measurements')
        format: csv
        rows: |
          study,site,variable,start_utc,end_utc,value
          a,either_side_of_north,wind_direction,2024-01-01 00:00,2024-01-01 00:30,300
          a,either_side_of_north,wind_direction,2024-01-01 00:30,2024-01-01 01:00,60
          a,weighted_by_speed,wind_direction,2024-01-01 00:00,2024-01-01 00:30,90
          a,weighted_by_speed,wind_direction,2024-01-01 00:30,2024-01-01 01:00,270
          a,weighted_by_speed,wind_speed,2024-01-01 00:00,2024-01-01 00:30,1
          a,weighted_by_speed,wind_speed,2024-01-01 00:30,2024-01-01 01:00,4
          a,cancelling,wind_direction,2024-01-01 00:00,2024-01-01 00:30,90
          a,cancelling,wind_direction,2024-01-01 00:30,2024-01-01 01:00,270
          a,half_covered,wind_direction,2024-01-01 00:00,2024-01-01 00:30,90
    expect:
      rows:
        - {site: either_side_of_north, wind_direction_deg: 0, wind_steadiness: 0.5}
        - {site: weighted_by_speed, wind_direction_deg: 270, wind_steadiness: 0.6}
        - {site: cancelling, wind_direction_deg: null, wind_steadiness: 0}

  - name: lanes_add_up_and_an_interval_that_lacks_one_has_no_traffic
    model: int_traffic
    given:
      - input: source('raw', 'sites')
        rows:
          - {study: a, site: lanes}
          - {study: a, site: total}
          - {study: a, site: assumed, assumed_hdv_share: 0.25}
      - input: source('raw', 'source_columns')
        format: csv
        rows: |
          study,site,variable,series
          a,lanes,ldv,north
          a,lanes,ldv,south
          a,lanes,hdv,both
          a,total,vehicles,both
          a,total,hdv,both
          a,assumed,vehicles,both
      - input: ref('int_means')
        format: csv
        rows: |
          study,site,variable,series,interval_start,value
          a,lanes,ldv,north,2024-01-01 00:00,100
          a,lanes,ldv,south,2024-01-01 00:00,200
          a,lanes,hdv,both,2024-01-01 00:00,30
          a,lanes,ldv,north,2024-01-01 01:00,100
          a,lanes,hdv,both,2024-01-01 01:00,30
          a,total,vehicles,both,2024-01-01 00:00,100
          a,total,hdv,both,2024-01-01 00:00,30
          a,total,vehicles,both,2024-01-01 01:00,20
          a,total,hdv,both,2024-01-01 01:00,30
          a,assumed,vehicles,both,2024-01-01 00:00,100
    expect:
      rows:
        - {site: lanes, ldv_per_h: 300, hdv_per_h: 30}
        - {site: total, ldv_per_h: 70, hdv_per_h: 30}
        - {site: total, ldv_per_h: null, hdv_per_h: null}
        - {site: assumed, ldv_per_h: 75, hdv_per_h: 25}
