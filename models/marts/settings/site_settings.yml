models:
  - name: site_settings
    description: >-
      The settings that a site was built with. One row per site. A null limit is not in force.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: min_coverage
        description: The fraction of an interval that valid values must cover.
      - name: min_intervals
        description: The fewest intervals that give an estimate.
      - name: assumed_hdv_share
        description: The heavy share taken for vehicles with no class.
      - name: has_model_constant
        description: Whether the split into classes has a constant.
      - name: min_nox_increment_ug_m3
        description: The NOx increment that a selected interval must exceed.
      - name: min_wind_m_s
        description: The wind speed that a usable interval must exceed.
      - name: dry_only
        description: Whether intervals with precipitation are left out.
      - name: min_traffic_speed_km_h
        description: The lowest speed of the traffic in a usable interval.
      - name: max_traffic_speed_km_h
        description: The highest speed of the traffic in a usable interval.
      - name: from_hour
        description: The civil hour at which the usable intervals of a day begin.
      - name: to_hour
        description: The civil hour at which they end.
      - name: has_spectra
        description: Whether a source has size distributions.
      - name: size_bins_per_decade
        description: The number of common bins in a decade of diameter.
      - name: effective_density_g_cm3
        description: The density that turns volume into mass, and aerodynamic into mobility diameters.
      - name: apportions_by_pmf
        description: Whether the tracers of sources count only in PMF factors of their kind. Null if PM10 is not apportioned.
