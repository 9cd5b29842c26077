models:
  - name: pairings
    description: >-
      Which station is taken from which. One row per wind sector, or one with no sector for a fixed pair.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: from_deg
        description: Where the sector begins, clockwise from north.
      - name: width_deg
        description: The width of the sector.
      - name: kerbside_station
        description: The kerbside or downwind station.
      - name: background_station
        description: The background or upwind station.
