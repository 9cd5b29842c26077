models:
  - name: known_estimators
    description: >-
      The estimators. One row per estimator and class that it gives.
    columns:
      - {name: estimator, description: '{{ doc("estimator") }}'}
      - {name: vehicle_class, description: '{{ doc("vehicle_class") }}'}
      - name: is_default
        description: Whether it is the recommended one for this class.
      - name: position
        description: Its place in a list of results.
