models:
  - name: pmf_runs
    description: >-
      PMF's goodness of fit. One row per site and number of factors. Only the chosen one has profiles and
      contributions.
    data_tests:
      - grain:
          name: pmf_runs_has_its_grain
          arguments: {columns: [study, site, n_factors]}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: n_factors
        description: The number of factors.
      - name: is_chosen
        description: True for the study's own number, and false for those of the scan.
      - name: fitted_to
        description: stations (all of the pairs, with common profiles), increment, or one station.
      - name: n_samples
        description: The samples that have at least half of the species.
      - name: q_true
        description: The sum of the squared scaled residuals.
      - name: q_robust
        description: The same with outliers weighted down.
      - name: q_expected
        description: mn - p(m + n), for m samples, n species and p factors.
      - name: q_over_expected
        description: >-
          q_true over q_expected: near 1 if the model and the uncertainties are right.
      - name: n_starts
        description: The random starts.
      - name: n_starts_at_best
        description: The starts whose Q exceeds the lowest by at most 0.1 %, or by 1.
      - name: status
        description: ok, not_converged, too_few_samples or too_few_species.
