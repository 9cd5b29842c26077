models:
  - name: size_corrections
    description: >-
      The corrections that were applied to the spectra. One row per source, correction, and diameter or day.
      No row means that none was applied. Calibrations are in raw.calibrations.
    data_tests:
      - holds:
          name: a_correction_is_positive_and_finite
          arguments: {condition: "factor > 0 and isfinite(factor)"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: source_number, description: '{{ doc("source_number") }}'}
      - name: station
        description: The source's station.
      - name: correction
        description: inlet, efficiency, colocation or drift.
      - name: diameter_nm
        description: The diameter, for all but drift.
      - name: local_date
        description: The civil day, for drift.
      - name: factor
        description: What the concentrations were multiplied by.
