models:
  - name: conditional_probabilities
    description: >-
      Where high values come from: the share of a wind sector's intervals in which a series is above its upper
      quartile. One row per site, series and sector that has wind of at least 1 m/s.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: station
        description: The station, or increment for a PMF factor of the increments.
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - name: wind_from_deg
        description: The middle of the sector, which is 30 degrees wide.
      - name: n_intervals
        description: The intervals with wind from there.
      - name: n_above
        description: Those above the upper quartile.
      - name: probability
        description: >-
          Their share; 0.25 if the wind plays no part. Null with fewer intervals than min_intervals.
