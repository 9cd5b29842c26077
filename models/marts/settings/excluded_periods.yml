models:
  - name: excluded_periods
    description: >-
      Times that do not count. One row per period that is left out. A co-location is one of them.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: local_start
        description: The start of the period, in the site's civil time.
      - name: local_end
        description: Its end, which is not included.
      - name: why
        description: The reason that the study gives.
      - name: quantity
        description: The only quantity that is left out, or spectrum for all sizes. Null for all quantities.
      - name: station
        description: The only station whose values are left out. Null for all stations.
      - name: every_s
        description: The elapsed seconds after which the period repeats, to the end of the record. Null if it does not.
