models:
  - name: pmf_factors
    description: >-
      What each PMF factor is taken to be. One row per site and factor.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: factor, description: '{{ doc("pmf_factor") }}'}
      - name: quantity
        description: >-
          Its name among the quantities: pmf_1 and so on.
      - name: label
        description: >-
          The study's label, or else the suggested one. brake_wear, exhaust, traffic and resuspension feed the
          sources of PM10.
      - name: suggested_label
        description: What its markers suggest.
      - name: is_stated
        description: True if the study gave the label.
      - name: mean_mass
        description: The mean of its species together, in ug/m3. That is only a part of the source's mass.
      - name: mapped_share
        description: The share of the bootstrap runs that found it again. Null without a bootstrap.
