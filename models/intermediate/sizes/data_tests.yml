models:
  - name: int_spectra
    data_tests:
      - grain:
          name: int_spectra_has_its_grain
          arguments: {columns: [study, site, station, interval_start]}
      - holds:
          name: a_spectrum_is_finite
          arguments: {condition: "isfinite(list_sum(concentration))"}
  - name: int_integrated_increments
    data_tests:
      - grain:
          name: int_integrated_increments_has_its_grain
          arguments: {columns: [study, site, quantity, interval_start]}
