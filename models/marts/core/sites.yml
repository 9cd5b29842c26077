models:
  - name: sites
    description: >-
      One row per site: what it is, when it was measured, and how much of that counts.
    data_tests:
      - grain:
          name: sites_has_its_grain
          arguments: {columns: [study, site]}
      - holds:
          name: selected_intervals_are_among_the_usable
          arguments: {condition: "n_selected <= n_usable and n_usable <= n_intervals"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: description
        description: The study's description.
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - name: setting
        description: street_canyon, urban_road, highway, motorway or tunnel, if stated.
      - name: country
        description: The country or region whose public holidays apply, if stated.
      - name: time_zone
        description: The zone of the site's civil time.
      - name: interval_s
        description: The length of an interval in seconds, clock changes aside. Of samples, the median length.
      - name: period_start
        description: The start of the first interval, in UTC.
      - name: period_end
        description: The end of the last interval, in UTC.
      - name: n_intervals
        description: All intervals in the period.
      - name: n_usable
        description: The intervals that pass every filter but the tracers' thresholds.
      - name: n_selected
        description: The intervals that pass every filter.
      - name: mean_vehicles_per_h
        description: The mean flow over all intervals with counts.
      - name: counted_hdv_share
        description: Heavy-duty vehicles as a fraction of all those counted in the period.
      - name: follows_samples
        description: Whether each interval is a sample, and not a step of the clock.
