models:
  - name: int_dilution
    data_tests:
      - grain:
          name: int_dilution_has_its_grain
          arguments: {columns: [study, site, interval_start, dilution_method]}
