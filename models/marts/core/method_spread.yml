models:
  - name: method_spread
    description: >-
      How much a factor owes to its method. One row per site, quantity, class, dilution method, estimator and
      NOx threshold (5, 10, 20, 40, 80 and the site's own). No row means no value, a single bin, or the tracer
      itself.
    data_tests:
      - holds:
          name: a_method_has_a_finite_value
          arguments: {condition: "coalesce(isfinite(value), false)"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: vehicle_class, description: '{{ doc("vehicle_class") }}'}
      - {name: dilution_method, description: '{{ doc("dilution_method") }}'}
      - {name: estimator, description: '{{ doc("estimator") }}'}
      - name: nox_threshold_ug_m3
        description: The NOx threshold. Null if the estimator or the site uses none.
      - name: value
        description: The emission factor.
      - {name: unit, description: '{{ doc("factor_unit") }}'}
      - name: ci_low
        description: The lower limit of its 95 % interval.
      - name: ci_high
        description: The upper limit of its 95 % interval.
      - name: n_intervals
        description: The number of intervals in the estimate.
      - name: ratio_to_default
        description: The value over the recommended one of its quantity and class.
      - name: status
        description: ok, or why the value is weak, as in emission_factors.
