models:
  - name: pmf_profiles
    description: >-
      What the factors are made of. One row per site, factor and species; none for a species that is bad.
    data_tests:
      - holds:
          name: a_profile_is_not_negative
          arguments:
            condition: >-
              concentration >= 0
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: factor, description: '{{ doc("pmf_factor") }}'}
      - {name: label, description: '{{ doc("pmf_label") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - name: concentration
        description: The species' mean concentration in the factor.
      - name: share_of_species
        description: The part of the modelled species that is in this factor.
      - name: bootstrap_p05
        description: The 5th percentile of concentration over the bootstrap runs.
      - name: bootstrap_p95
        description: The 95th percentile.
      - name: bootstrap_sd
        description: The standard deviation.
      - name: unit
        description: ug/m3.
