models:
  - name: known_estimators
    description: >-
      The estimators. One row per estimator and class that it gives.
    columns:
      - {name: estimator, description: '{{ doc("estimator") }}'}
      - {name: vehicle_class, description: '{{ doc("vehicle_class") }}'}
      - name: is_default
        description: >-
          Whether it is the recommended one for this class. At a site with the key model_constant, the fleet's
          is instrumental_constant instead; emission_factors.is_default says what holds at each site.
      - name: position
        description: Its place in a list of results.
