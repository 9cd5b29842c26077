models:
  - name: concentrations
    description: >-
      Mean concentrations. One row per station, quantity and interval. No row means that valid values cover
      less of the interval than the site's min_coverage.
    data_tests:
      - grain:
          name: concentrations_has_its_grain
          config: {tags: long_view}
          arguments: {columns: [study, site, station, quantity, interval_start]}
      - holds:
          name: a_concentration_is_finite_and_covered
          arguments: {condition: "coalesce(isfinite(concentration) and coverage > 0 and coverage <= 1, false)"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: station
        description: The station's name within the site.
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: interval_start, description: '{{ doc("interval_start") }}'}
      - name: concentration
        description: The mean, with each value weighted by its overlap with the interval.
      - {name: unit, description: '{{ doc("concentration_unit") }}'}
      - name: coverage
        description: The fraction of the interval that valid values cover. Absent rows count as missing.
      - {name: is_spread, description: '{{ doc("is_spread") }}'}
