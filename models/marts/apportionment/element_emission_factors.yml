models:
  - name: element_emission_factors
    description: >-
      The factors of chemical elements under the default dilution method. One row per site, element, size
      fraction, class and estimator: the recommended ones, and APART's models A and B without and with a constant.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - name: element
        description: The element's symbol, in lower case.
      - name: size_min_nm
        description: The fraction's smallest diameter. Null for all sizes.
      - name: size_max_nm
        description: Its largest diameter.
      - {name: vehicle_class, description: '{{ doc("vehicle_class") }}'}
      - {name: estimator, description: '{{ doc("estimator") }}'}
      - name: value
        description: The emission factor.
      - name: unit
        description: mg/km.
      - name: ci_low
        description: The lower limit of its 95 % interval.
      - name: ci_high
        description: The upper limit.
      - name: mean_increment_ug_m3
        description: The mean increment of the usable intervals.
      - name: detection_limit_ug_m3
        description: The higher of the stations' limits, if one is known.
      - name: is_below_limit
        description: True if the mean increment is smaller than that.
      - name: share_of_element
        description: This fraction over the element's total. Null if it has only one.
      - name: ratio_to_cu
        description: The value over copper's, of the same sizes. An element with no fraction is set against copper in PM10.
      - name: is_default
        description: True for the recommended estimator.
      - name: status
        description: As in emission_factors.
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
