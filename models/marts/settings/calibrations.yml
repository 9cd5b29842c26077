models:
  - name: calibrations
    description: >-
      What values were corrected by. One row per column and period with a calibration. A value becomes value
      times factor plus addend.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: source_number, description: '{{ doc("source_number") }}'}
      - {name: source_column, description: '{{ doc("source_column") }}'}
      - name: start_utc
        description: The start of the period.
      - name: end_utc
        description: Its end, which is not included.
      - name: factor
        description: The factor.
      - name: addend
        description: The addend, in the column's own unit.
