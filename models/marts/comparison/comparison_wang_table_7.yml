models:
  - name: comparison_wang_table_7
    description: >-
      Table 7 of Wang et al. 2009: light and heavy number factors, one row per site. Published values are text,
      as that table prints them. Each study of this warehouse adds its counter's total and its widest size
      range.
    columns:
      - {name: reference, description: '{{ doc("reference") }}'}
      - {name: site, description: '{{ doc("literature_site") }}'}
      - {name: road_type, description: '{{ doc("road_type") }}'}
      - {name: speed_km_h, description: '{{ doc("printed_speed") }}'}
      - name: ldv_1e12_per_km
        description: The light-duty factor, in 1e12 particles per vehicle and km.
      - name: hdv_1e12_per_km
        description: The heavy-duty factor, in 1e12 particles per vehicle and km.
      - {name: sizes_nm, description: '{{ doc("sizes_nm") }}'}
      - name: hdv_to_ldv
        description: Heavy over light.
      - {name: flags, description: '{{ doc("flags") }}'}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
