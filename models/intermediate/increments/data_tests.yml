models:
  - name: int_measured_increments
    data_tests:
      - grain:
          name: int_measured_increments_has_its_grain
          arguments: {columns: [study, site, quantity, interval_start]}
