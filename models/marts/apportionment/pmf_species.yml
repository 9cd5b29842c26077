models:
  - name: pmf_species
    description: >-
      How PMF treated each species. One row per site and species.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - name: category
        description: strong, weak (its uncertainty is tripled) or bad (left out).
      - name: signal_to_noise
        description: As EPA PMF 5 defines it.
      - name: n_missing
        description: The samples without a value.
      - name: mean_squared_residual
        description: Of the scaled residuals. Far above 1, the factors do not explain it.
      - name: r_squared
        description: Between observed and fitted.
