models:
  - name: quality_warnings
    description: >-
      Signs of what would silently ruin the analysis. One row per site, check and subject; no row means no
      sign. A warning changes no value.
    data_tests:
      - holds:
          name: a_warning_has_its_message
          arguments: {condition: "message is not null"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: check_name
        description: >-
          clock_offset, swapped_stations, unit, heavy_share_drift, directions_disagree, counted_twice or class_sum.
      - name: subject
        description: The quantity, stations or directions concerned.
      - name: value
        description: >-
          The size of the sign. In the order of the checks: hours too late, share of negative increments,
          upper decile, range of the heavy share, ratio of the flows, share of equal counts, share of
          contradictory intervals.
      - name: message
        description: The warning in plain words.
