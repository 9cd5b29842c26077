models:
  - name: increments
    description: >-
      Kerbside or downwind minus background or upwind. One row per site, quantity and interval, selected or
      not. No row means that a station has no value, or that the wind is in no paired sector.
    data_tests:
      - grain:
          name: increments_has_its_grain
          config: {tags: long_view}
          arguments: {columns: [study, site, quantity, interval_start]}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: interval_start, description: '{{ doc("interval_start") }}'}
      - name: kerbside
        description: >-
          The concentration at the kerbside or downwind station. Null for what is made from increments.
      - name: background
        description: The concentration at the background or upwind station.
      - name: increment
        description: Kerbside minus background. Negative values are kept.
      - {name: unit, description: '{{ doc("concentration_unit") }}'}
      - {name: is_spread, description: '{{ doc("is_spread") }}'}
