unit_tests:
  # The density rises by 100 per decade, so the middle bin's halves hold 175 / 2 and 225 / 2.
  - name: a_cut_bin_keeps_its_number_and_an_empty_bin_gives_no_cell
    model: int_rebinned_spectra
    given:
      - input: ref('int_bin_means')
        format: sql
        rows: |
          select 1 as set_id, null as interval_start, null as overhang, [1, 1, 1, 0] as shares,
            true as has_gaps,
            [100, 200, 300, 'nan'::double] as dndlogdp
      - input: ref('int_bin_weights')
        format: sql
        rows: |
          select 1 as set_id, 'a' as study, 'b' as site, 'c' as station, 1 as source_number, false as is_aerodynamic,
            4 as n_bins, [1, 2, 3, 4] as bins, [2] as cut_bins, [1] as cuts, bins as centres, [1, 1, 1, 1] as widths,
            4 as width_of_cells, [[1, 2], [2], [3, 4]] as bins_of_cells,
            widths as number_per_particle, widths as surface_per_particle, widths as volume_per_particle,
            [
              {'terms': [1, 2, 5], 'weights': [1, 0.5, -0.125]::double[]},
              {'terms': [2, 5], 'weights': [0.5, 0.125]},
              {'terms': [3, 4], 'weights': [1, 1]}
            ] as number_cells, number_cells as surface_cells, number_cells as volume_cells
    expect:
      rows: [{number: "[187.5, 112.5, null]"}]

  # Source 1 changed its bins within the hour. Source 2 is aerodynamic, and alone has enough of the last cell.
  - name: sets_of_bins_are_averaged_and_instruments_joined
    model: int_cell_means
    overrides: {macros: {array_length: 3}}
    given:
      - {input: ref('stg_sites'), rows: [{study: a, site: b, interval_s: 3600, min_coverage: 0.75}]}
      - {input: ref('int_size_cells'), rows: []}
      - {input: ref('int_exclusions'), rows: []}
      - input: ref('int_rebinned_spectra')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, 'c' as station, timestamp '2024-01-01' as interval_start, 0 as overhang, *,
            true as has_gaps,
            number as surface, number as volume, null::double as number_in_bins, null::double as magnitude
          from (values
            (1, false, [10, 20, 30]::double[], [0.25, 0.25, 0.25]::double[]),
            (1, false, [50, 60, null], [0.75, 0.75, 0.75]),
            (2, true, [null, 7, 8], [1, 1, 1])
          ) t(source_number, is_aerodynamic, number, shares)
    expect:
      rows: [{number: "[40, 50, 8]", source_numbers: "[1, 1, 2]"}]

  - name: a_range_needs_all_its_cells_corrected
    model: int_spectra
    given:
      - input: ref('int_size_targets')
        format: csv
        rows: |
          study,site,position,moment,scale,log_lower,log_upper
          a,b,1,number,1,1,3
          a,b,2,mass,0.5,2,3
          a,b,3,number,1,0,2
      - input: ref('int_size_cells')
        format: csv
        rows: |
          study,site,cell,log_lower,log_upper
          a,b,1,0,1
          a,b,2,1,2
          a,b,3,2,3
      - input: ref('int_cell_means')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, 'c' as station, timestamp '2024-01-01' as interval_start,
            [1000, 100, 10] as number, [0, 0, 0] as surface, [1, 1, 6] as volume, [1, 0.75, 1] as coverage,
            [1, 1, 1] as source_numbers, []::integer[] as spread_sources
      - {input: ref('stg_spectrum_sources'), rows: [{study: a, site: b, source_number: 1}]}
      - {input: ref('int_intervals'), rows: []}
      - input: ref('int_colocation_factors')
        rows:
          - {study: a, site: b, source_number: 1, cell: 2, factor: 2}
          - {study: a, site: b, source_number: 1, cell: 3, factor: 1}
      - {input: ref('int_drift_factors'), rows: []}
    expect:
      rows: [{concentration: "[210, 3, null]", coverage: "[0.75, 1, 0.75]"}]

  # The co-location explains the whole difference in cell 1, and gave cell 2 no factor.
  - name: drift_leaves_out_a_size_that_the_colocation_could_not_correct
    model: int_drift_factors
    given:
      - input: ref('stg_spectrum_sources')
        rows:
          - {study: a, site: b, source_number: 2, station: park, drift_station: kerb, drift_from_hour: 2,
             drift_to_hour: 3, drift_min_wind_m_s: 2, drift_above_nm: 300, drift_window_days: 30}
      - input: ref('int_cell_means')
        format: sql
        rows: |
          select 'a' as study, 'b' as site, timestamp '2024-01-01 02:00' as interval_start, *
          from (values ('kerb', [1, 1], [100, 100]), ('park', [2, 2], [50, 50])) t(station, source_numbers, number)
      - input: ref('int_size_cells')
        rows: [{study: a, site: b, cell: 1, log_lower: 2.5}, {study: a, site: b, cell: 2, log_lower: 2.75}]
      - input: ref('int_conditions')
        format: csv
        rows: |
          study,site,interval_start,local_start,civil_length_s,wind_speed_m_s
          a,b,2024-01-01 02:00:00,2024-01-01 02:00:00,3600,5
      - {input: ref('int_colocation_factors'), rows: [{study: a, site: b, source_number: 2, cell: 1, factor: 2}]}
    expect:
      rows:
        - {source_number: 2, factor: 1}
