models:
  - name: fitted_increments
    description: >-
      The intervals behind the recommended factors, and how well those explain them. One row per site, quantity
      and interval that passes every filter, the tracer's threshold aside. Single bins have none.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: interval_start, description: '{{ doc("interval_start") }}'}
      - {name: is_selected, description: '{{ doc("is_selected") }}'}
      - {name: hdv_share, description: '{{ doc("hdv_share") }}'}
      - name: increment
        description: The measured increment.
      - name: model
        description: classes, or fleet where light and heavy duty have no factors.
      - name: fitted
        description: >-
          The increment that the traffic, the dilution and the factors give, with the constant under the key
          model_constant. Null without a factor.
      - name: residual
        description: Measured minus fitted.
      - {name: unit, description: '{{ doc("concentration_unit") }}'}
