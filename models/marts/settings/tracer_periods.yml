models:
  - name: tracer_periods
    description: >-
      Assumed factors that hold for a time. One row per tracer and period with factors of its own.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: dilution_method, description: '{{ doc("dilution_method") }}'}
      - name: local_start
        description: The start of the period, in the site's civil time.
      - name: local_end
        description: Its end, which is not included.
      - name: ldv_g_km
        description: The tracer's assumed factor for light duty.
      - name: hdv_g_km
        description: The tracer's assumed factor for heavy duty.
