unit_tests:
  # The fleets of sites a and b are 19 by their classes. The sizes of c add up to 13, and those of d to 10.2.
  - name: sums_are_found_only_where_they_miss
    model: int_sum_findings
    given:
      - input: ref('int_printings')
        format: sql
        rows: |
          select
              *, 'r' as reference, 'pn' as species, 'u' as unit, true as is_main, true as is_counted,
              null as variant, 'measured' as basis, 0.05 as rounding, null::double as margin, 0.1 as hdv_share,
              null::double as mode_diameter_nm, null::double as mode_sigma,
              size_min_nm || '_' || size_max_nm as quantity
          from (values
              (1, 'a', 'fleet', 'total', 10, 700, 8.0), (2, 'a', 'ldv', 'total', 10, 700, 10),
              (3, 'a', 'hdv', 'total', 10, 700, 100), (4, 'b', 'fleet', 'total', 10, 700, 18),
              (5, 'b', 'ldv', 'total', 10, 700, 10), (6, 'b', 'hdv', 'total', 10, 700, 100),
              (7, 'c', 'fleet', 'total', 10, 700, 10), (8, 'c', 'fleet', 'range', 10, 50, 12),
              (9, 'c', 'fleet', 'range', 50, 700, 1), (10, 'd', 'fleet', 'total', 10, 700, 10),
              (11, 'd', 'fleet', 'range', 10, 50, 8.2), (12, 'd', 'fleet', 'range', 50, 700, 2)
          ) as v (printing_id, site, vehicle_class, part, size_min_nm, size_max_nm, value)
    expect:
      format: csv
      rows: |
        printing_id,check_name,is_serious
        1,classes_against_fleet,false
        2,classes_against_fleet,true
        3,classes_against_fleet,true
        7,sizes_against_total,false
        8,sizes_against_total,false
        9,sizes_against_total,false
        7,part_above_whole,false
        8,part_above_whole,false

  - name: a_rounded_quotation_is_no_conflict_and_a_wrong_one_does_not_taint_the_original
    model: int_quotation_findings
    given:
      - input: ref('int_printings')
        format: csv
        rows: |
          printing_id,measurement,is_counted,is_quoted,value,rounding,unit
          1,m,true,false,80.7,0.05,u
          2,m,false,true,80,5,u
          3,m,false,true,8.07,0.005,u
    expect:
      rows:
        - {printing_id: 1, check_name: conflicting_values, is_serious: false}
        - {printing_id: 3, check_name: conflicting_values, is_serious: true}
