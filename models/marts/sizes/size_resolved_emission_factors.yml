models:
  - name: size_resolved_emission_factors
    description: >-
      dEF/dlog10(Dp) for number and volume. One row per site, moment, common bin, class, dilution method and
      estimator, for the bins that both stations of a pair measure.
    data_tests:
      - grain:
          name: size_resolved_emission_factors_has_its_grain
          arguments: {columns: [study, site, moment, diameter_nm, vehicle_class, dilution_method, estimator]}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: moment, description: '{{ doc("moment") }}'}
      - {name: diameter_nm, description: '{{ doc("bin_diameter_nm") }}'}
      - name: dlogdp
        description: The bin's width in log10(Dp). Times value, it gives the bin's factor.
      - {name: vehicle_class, description: '{{ doc("vehicle_class") }}'}
      - {name: dilution_method, description: '{{ doc("dilution_method") }}'}
      - {name: estimator, description: '{{ doc("estimator") }}'}
      - name: value
        description: The emission factor per decade of diameter. Null if the status allows none.
      - {name: unit, description: '{{ doc("factor_unit") }}'}
      - name: ci_low
        description: The lower limit of the 95 % interval of this bin alone.
      - name: ci_high
        description: The upper limit of the 95 % interval of this bin alone.
      - name: is_default
        description: True for the recommended estimator of each class.
      - name: status
        description: As in emission_factors.
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
