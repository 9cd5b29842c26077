models:
  - name: pm10_balance
    description: >-
      PM10 by source. One row per site, source and method, over the intervals that have every tracer. The rows
      of tracers and unexplained add up to the measured PM10. Uncertainties are standard ones, from the scatter
      and the extrapolation; they leave out what uncertainty_budget adds for the dilution.
    data_tests:
      - grain:
          name: pm10_balance_has_its_grain
          arguments: {columns: [study, site, source, method]}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: source
        description: brake_wear, exhaust, resuspension, brake_wear_and_exhaust, unexplained or pm10.
      - name: method
        description: >-
          tracers, sum, remainder (PM10 less the other sources), measured, or balance (heavy duty from the
          fleet, with light duty's resuspension assumed).
      - name: fleet
        description: The fleet's factor.
      - name: fleet_uncertainty
        description: Its standard uncertainty.
      - name: ldv
        description: The light-duty factor.
      - name: ldv_uncertainty
        description: Its standard uncertainty.
      - name: hdv
        description: The heavy-duty factor.
      - name: hdv_uncertainty
        description: Its standard uncertainty.
      - name: hdv_share
        description: The heavy share that the fleet's factor stands for.
      - name: fleet_from_classes
        description: The two classes at that share.
      - name: counted_hdv_share
        description: The heavy share of all the vehicles counted at the site.
      - name: fleet_at_counted_share
        description: The two classes at that share.
      - name: unit
        description: mg/km.
      - name: share_of_pm10
        description: The fleet's factor over that of the measured PM10.
      - name: tracers
        description: The tracers that the source rests on.
      - name: flags
        description: >-
          The statuses, other than ok, of the factors behind the row; negative if a value is; and
          assumed_ldv_resuspension for the balance.
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
