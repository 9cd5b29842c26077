models:
  - name: dilution_methods
    description: >-
      How the dilution was found. One row per site and dilution method. A parameter of another kind of method
      is null.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: dilution_method, description: '{{ doc("dilution_method") }}'}
      - name: is_default
        description: Whether the recommended factors use this method.
      - name: kind
        description: tracer, ospm, tunnel or series.
      - name: tracer
        description: The quantity that is the tracer.
      - name: ldv_g_km
        description: The tracer's assumed factor for light duty.
      - name: hdv_g_km
        description: The tracer's assumed factor for heavy duty.
      - name: has_factor_series
        description: Whether a time series gives the tracer's factors.
      - name: min_increment_ug_m3
        description: The tracer's increment that a selected interval must exceed.
      - name: height_m
        description: The height of the canyon's buildings.
      - name: width_m
        description: The distance between them.
      - name: axis_deg
        description: The direction of the street that has the inlet on its right.
      - name: receptor_height_m
        description: The height of the inlet.
      - name: length_ahead_m
        description: The length of the canyon from the inlet along that direction.
      - name: length_behind_m
        description: Its length the other way.
      - name: roof_wind_factor
        description: The wind at roof level over the measured one.
      - name: turbulence_factor
        description: What the traffic's turbulence is scaled by.
      - name: speed_km_h
        description: The assumed speed of the vehicles. Null if it is measured.
      - name: length_m
        description: The length of the tunnel between the stations.
      - name: cross_section_m2
        description: The tunnel's cross-section.
      - name: air_speed_m_s
        description: The assumed speed of the air in it. Null if it is measured.
