unit_tests:
  # The density rises by 100 per decade, so the middle bin's halves hold 175 / 2 and 225 / 2.
  - name: a_cut_bin_keeps_its_number_and_an_empty_bin_gives_no_cell
    model: int_cell_means
    given:
      - {input: "source('raw', 'sites')", rows: [{study: a, site: b, interval_s: 3600, min_coverage: 0.75}]}
      - input: ref('int_bins')
        format: csv
        rows: |
          study,site,source_number,bin_set,bin,diameter_nm,log_lower,log_upper
          a,b,1,1,1,10,0.5,1.5
          a,b,1,1,2,100,1.5,2.5
          a,b,1,1,3,1000,2.5,3.5
          a,b,1,1,4,10000,3.5,4.5
      - input: ref('int_bin_means')
        format: csv
        rows: |
          study,site,source_number,bin_set,bin,interval_start,dndlogdp,coverage
          a,b,1,1,1,2024-01-01,100,1
          a,b,1,1,2,2024-01-01,200,1
          a,b,1,1,3,2024-01-01,300,1
      - input: ref('int_bin_pieces')
        format: csv
        rows: |
          study,site,source_number,bin_set,bin,cell,width,off_centre,n_pieces
          a,b,1,1,1,1,1,0,2
          a,b,1,1,2,1,0.5,-0.25,2
          a,b,1,1,2,2,0.5,0.25,1
          a,b,1,1,3,3,1,0,2
          a,b,1,1,4,3,1,0,2
    expect:
      rows:
        - {cell: 1, number: 187.5}
        - {cell: 2, number: 112.5}

  - name: a_range_needs_all_its_cells_corrected
    model: int_size_concentrations
    given:
      - input: ref('int_size_targets')
        format: csv
        rows: |
          study,site,quantity,moment,scale,log_lower,log_upper
          a,b,pn_10_1000,number,1,1,3
          a,b,pm_100_1000,mass,0.5,2,3
          a,b,pn_1_100,number,1,0,2
      - input: ref('int_size_cells')
        format: csv
        rows: |
          study,site,cell,log_lower,log_upper
          a,b,1,0,1
          a,b,2,1,2
          a,b,3,2,3
      - input: ref('int_cell_means')
        format: csv
        rows: |
          study,site,source_number,interval_start,cell,number,volume
          a,b,1,2024-01-01,1,1000,1
          a,b,1,2024-01-01,2,100,1
          a,b,1,2024-01-01,3,10,6
      - {input: ref('int_intervals'), rows: [{study: a, site: b, interval_start: "2024-01-01"}]}
      - input: ref('int_colocation_factors')
        rows:
          - {study: a, site: b, source_number: 1, cell: 2, factor: 2}
          - {study: a, site: b, source_number: 1, cell: 3, factor: 1}
      - {input: ref('int_drift_factors'), rows: []}
    expect:
      rows:
        - {quantity: pn_10_1000, concentration: 210}
        - {quantity: pm_100_1000, concentration: 3}

  # The co-location explains the whole difference in cell 1, and gave cell 2 no factor.
  - name: drift_leaves_out_a_size_that_the_colocation_could_not_correct
    model: int_drift_factors
    given:
      - input: source('raw', 'spectrum_sources')
        format: csv
        rows: |
          study,site,source_number,drift_station,drift_from_hour,drift_to_hour,drift_min_wind_m_s,drift_above_nm,drift_window_days
          a,b,2,kerb,2,3,2,300,30
      - {input: "source('raw', 'sites')", rows: [{study: a, site: b, interval_s: 3600}]}
      - input: ref('int_cell_means')
        format: csv
        rows: |
          study,site,station,source_number,interval_start,cell,number
          a,b,kerb,1,2024-01-01 02:00:00,1,100
          a,b,kerb,1,2024-01-01 02:00:00,2,100
          a,b,park,2,2024-01-01 02:00:00,1,50
          a,b,park,2,2024-01-01 02:00:00,2,50
      - input: ref('int_size_cells')
        rows: [{study: a, site: b, cell: 1, log_lower: 2.5}, {study: a, site: b, cell: 2, log_lower: 2.75}]
      - input: ref('intervals')
        format: csv
        rows: |
          study,site,interval_start,local_start,wind_speed_m_s
          a,b,2024-01-01 02:00:00,2024-01-01 02:00:00,5
      - {input: ref('int_colocation_factors'), rows: [{study: a, site: b, source_number: 2, cell: 1, factor: 2}]}
    expect:
      rows:
        - {source_number: 2, factor: 1}
