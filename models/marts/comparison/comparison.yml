models:
  - name: comparison
    description: >-
      The studies' recommended factors and the literature's main ones in one table, as reported. One row per
      site, quantity and class. Each stands beside the comparable values: those of other papers for the same
      kind of road, brought to this row's size window and heavy share.
    data_tests:
      - grain:
          name: comparison_has_its_grain
          arguments: {columns: [origin, reference, site, quantity, vehicle_class, unit]}
    columns:
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: reference, description: '{{ doc("reference") }}'}
      - {name: site, description: '{{ doc("literature_site") }}'}
      - {name: setting, description: '{{ doc("setting") }}'}
      - {name: country, description: '{{ doc("country") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: speed_km_h, description: '{{ doc("speed_km_h") }}'}
      - {name: dilution_method, description: '{{ doc("literature_dilution_method") }}'}
      - {name: species, description: '{{ doc("species") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: vehicle_class, description: '{{ doc("vehicle_class") }}'}
      - {name: size_min_nm, description: '{{ doc("size_min_nm") }}'}
      - {name: size_max_nm, description: '{{ doc("size_max_nm") }}'}
      - {name: hdv_share, description: '{{ doc("fleet_hdv_share") }}'}
      - name: value
        description: The factor as it was reported.
      - {name: unit, description: '{{ doc("literature_unit") }}'}
      - {name: value_low, description: '{{ doc("value_low") }}'}
      - {name: value_high, description: '{{ doc("value_high") }}'}
      - {name: interval_kind, description: '{{ doc("interval_kind") }}'}
      - name: ratio
        description: The value over comparable_median.
      - name: n_comparable
        description: The number of comparable values.
      - name: comparable_lowest
        description: The lowest of them.
      - name: comparable_median
        description: Their median.
      - name: comparable_highest
        description: The highest of them.
      - name: compared_with
        description: Their references and sites.
      - name: most_extrapolated
        description: The largest extrapolated_share among them.
      - name: comparable_flags
        description: Their flags.
      - name: note
        description: Why nothing is comparable, or a caveat.
      - {name: source, description: '{{ doc("source") }}'}
      - {name: flags, description: '{{ doc("flags") }}'}
      - {name: is_doubtful, description: '{{ doc("is_doubtful") }}'}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
