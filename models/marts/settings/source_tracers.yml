models:
  - name: source_tracers
    description: >-
      How sources are extrapolated from their tracers. One row per quantity that is part of a tracer of a
      source of PM10.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: source
        description: brake_wear, exhaust or resuspension.
      - name: tracer
        description: The element or species.
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - name: scale
        description: The source's mass per mass of the tracer.
      - name: relative_uncertainty
        description: The relative standard uncertainty of that scale.
