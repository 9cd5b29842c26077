models:
  - name: quality_checks
    description: >-
      The results of the Great Expectations suite. One row per file, column and check; no row means that the
      check does not apply. Values that the reader had already flagged are not checked.
    data_tests:
      - grain:
          name: quality_checks_has_its_grain
          arguments: {columns: [study, site, source_number, source_file, source_column, check_name]}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: source_number, description: '{{ doc("source_number") }}'}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_column, description: '{{ doc("source_column") }}'}
      - name: check_name
        description: range, class_sum, spectrum_total, stuck, duplicates or order.
      - name: expectation
        description: The Great Expectations class that ran the check.
      - name: flag
        description: The flag that a failing value got. Null if the check only reports, or the source ignores it.
      - name: n_checked
        description: How many values were checked.
      - name: n_failed
        description: How many of them failed.
      - name: first_line
        description: The first line of the file that failed.
