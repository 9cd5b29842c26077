models:
  - name: excluded_sectors
    description: >-
      Directions of the wind that do not count. One row per wind sector that is left out.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: from_deg
        description: Where the sector begins, clockwise from north.
      - name: width_deg
        description: The width of the sector.
