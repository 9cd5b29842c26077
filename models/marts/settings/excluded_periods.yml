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
