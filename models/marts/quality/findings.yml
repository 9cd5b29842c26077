models:
  - name: findings
    description: >-
      Every warning about a study. One row per finding and quantity, the serious ones first and then by the size
      of their effect; no row means that nothing was found. A finding removes no value.
    data_tests:
      - holds:
          name: a_finding_has_its_check_and_message
          arguments: {condition: "check_name is not null and message is not null"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - name: site
        description: The site's name within the study. Null for an experiment, or for the study as a whole.
      - name: quantity
        description: The quantity concerned. Null if the finding is not about one alone.
      - name: check_name
        description: The check that found it, such as step or clock_offset. docs/quality.md lists them.
      - name: period_start
        description: The start of the period concerned, in UTC. Null if the finding has none.
      - name: period_end
        description: The end of that period, in UTC.
      - name: effect
        description: >-
          The relative change of the recommended fleet factor if the finding is allowed for: -0.2 is 20 % lower.
          Null if it is not known.
      - name: is_serious
        description: >-
          Whether it is significant and moves a factor by over 10 %. It then takes ok from that factor, unless
          accepted_reason is given.
      - name: message
        description: What was seen, and what to do, in plain words.
      - name: dilution_method
        description: The dilution method under which it was found. Null if it does not depend on one.
      - name: ldv_effect
        description: The same as effect, for the light-duty factor.
      - name: hdv_effect
        description: The same as effect, for the heavy-duty factor.
      - name: accepted_reason
        description: Why the study accepts the finding. Null if it does not.
      - name: study_lines
        description: YAML to paste into the site in the study file, to act on the finding. Null if there is none.
      - name: derived_quantities
        description: The sources of PM10 and the size bins that rest on the quantity, and so share its fault.
