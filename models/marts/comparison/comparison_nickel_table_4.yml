models:
  - name: comparison_nickel_table_4
    description: >-
      Table 4 of Nickel et al. 2012: light and heavy number factors, one row per site. Published values are
      text, as that table prints them. Each study of this warehouse adds its counter's total and its widest size
      range.
    columns:
      - {name: sizes_nm, description: '{{ doc("sizes_nm") }}'}
      - name: ldv_1e14
        description: The light-duty factor, in 1e14 particles. A factor of the whole fleet is marked so.
      - name: hdv_1e14
        description: The heavy-duty factor, in 1e14 particles.
      - name: per
        description: km, or kg of fuel.
      - {name: dilution_method, description: '{{ doc("literature_dilution_method") }}'}
      - {name: reference, description: '{{ doc("reference") }}'}
      - name: comments
        description: The road and the site.
      - {name: flags, description: '{{ doc("flags") }}'}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
