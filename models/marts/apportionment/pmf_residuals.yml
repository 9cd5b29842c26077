models:
  - name: pmf_residuals
    description: >-
      What PMF does not explain. One row per site, species and sample.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: station, description: '{{ doc("pmf_station") }}'}
      - {name: interval_start, description: '{{ doc("interval_start") }}'}
      - name: observed
        description: The value that was fitted, after a missing or below-limit one was replaced.
      - name: fitted
        description: The sum over the factors.
      - name: uncertainty
        description: The uncertainty that it was weighted by.
      - name: unit
        description: ug/m3.
      - name: scaled_residual
        description: Observed minus fitted, over the uncertainty. The squares add up to Q(true).
      - name: is_missing
        description: True if the sample had no value, and the median stands in.
