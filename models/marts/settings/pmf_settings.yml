models:
  - name: pmf_settings
    description: >-
      How PMF was run. One row per site with PMF.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: fitted_to
        description: stations, station or increment.
      - name: stations
        description: The stations whose samples were fitted.
      - name: n_factors
        description: The number of factors.
      - name: n_starts
        description: The number of random starts.
      - name: seed
        description: The seed of those starts.
      - name: n_bootstrap
        description: The number of bootstrap runs.
      - name: is_robust
        description: Whether outliers were given less weight.
      - name: fpeak
        description: The strength of the rotation.
      - name: extra_uncertainty
        description: The relative uncertainty added to every value.
