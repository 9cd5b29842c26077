models:
  - name: source_values
    description: >-
      The measurements as their files give them, before conversion and calibration. One row per value or scan
      of a file. A scan is given by its total.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: raw_table
        description: instrument, meteo, traffic or spectra.
      - name: station
        description: The station. Null for weather and traffic.
      - name: variable
        description: What was measured.
      - name: start_utc
        description: The start of the row.
      - name: end_utc
        description: The end of the row.
      - name: value
        description: The number in the file, a missing code too. Null if there was none.
      - name: unit
        description: The unit as the study or the file states it.
      - name: flag
        description: Null, or why the value was left out as it was read. marts.flagged_values also has the repeats.
      - {name: source_number, description: '{{ doc("source_number") }}'}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - name: source_line
        description: The line of the file or the row of the worksheet.
      - {name: source_column, description: '{{ doc("source_column") }}'}
      - name: source_sha256
        description: The checksum of the file.
