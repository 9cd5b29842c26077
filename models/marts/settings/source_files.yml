models:
  - name: source_files
    description: >-
      The input files. One row per source and file that was read.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: source_number, description: '{{ doc("source_number") }}'}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - name: source_format
        description: The format that it was read as.
      - name: n_rows
        description: The number of its rows.
      - name: size_bytes
        description: Its size.
      - name: source_sha256
        description: Its checksum.
