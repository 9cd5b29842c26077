models:
  - name: quantity_funnel
    description: >-
      The way from all intervals to those behind a quantity's recommended factors. One row per site, quantity and
      reason, in the order applied. The tracers' thresholds are not among the reasons, since those factors do
      not use them. Single size bins have no rows.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - name: step
        description: The reason's place in the order, numbered as in selection_funnel.
      - name: reason
        description: >-
          A filter of the site, as in selection, or one of the quantity's own: excluded_for_quantity,
          straddling_samples or no_value.
      - name: n_entering
        description: The intervals that passed the steps before this one.
      - name: n_left_out
        description: The intervals that this step was the first to take.
      - name: n_remaining
        description: >-
          The intervals that pass this step and those before it. At the last step, n_intervals of the
          recommended fleet factor.
      - name: meaning
        description: The reason in plain words.
      - name: study_key
        description: The site's key in the study file that governs the step, if any.
