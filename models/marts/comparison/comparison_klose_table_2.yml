models:
  - name: comparison_klose_table_2
    description: >-
      Table 2 of Klose et al. 2009: number factors, one row per value. Published values are text, as that table
      prints them. Each study of this warehouse adds its counter's total and its widest size range.
    columns:
      - {name: reference, description: '{{ doc("reference") }}'}
      - {name: site, description: '{{ doc("literature_site") }}'}
      - {name: road_type, description: '{{ doc("road_type") }}'}
      - name: fleet
        description: The vehicles that the value stands for.
      - {name: speed_km_h, description: '{{ doc("printed_speed") }}'}
      - {name: sizes_nm, description: '{{ doc("sizes_nm") }}'}
      - name: factor_1e14_per_km
        description: >-
          The factor in 1e14 particles per vehicle and km, with its printed uncertainty or, for a study, half
          its 95 % interval.
      - {name: flags, description: '{{ doc("flags") }}'}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
