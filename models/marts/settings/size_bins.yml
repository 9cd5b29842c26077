models:
  - name: size_bins
    description: >-
      The bins that spectra were brought to. One row per site, moment and common bin. Those that only one
      station measures are here, and not in marts.quantities.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: moment, description: '{{ doc("moment") }}'}
      - name: size_min_nm
        description: The lower limit of the bin.
      - name: size_max_nm
        description: Its upper limit.
