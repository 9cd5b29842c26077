models:
  - name: pmf_contributions
    description: >-
      The factors over time. One row per site, factor and sample.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: factor, description: '{{ doc("pmf_factor") }}'}
      - name: quantity
        description: The factor's name among the quantities.
      - {name: label, description: '{{ doc("pmf_label") }}'}
      - {name: station, description: '{{ doc("pmf_station") }}'}
      - {name: interval_start, description: '{{ doc("interval_start") }}'}
      - name: contribution
        description: The factor's strength, with a mean of 1.
      - name: concentration
        description: Its species together.
      - name: unit
        description: ug/m3.
      - {name: is_spread, description: '{{ doc("is_spread") }}'}
