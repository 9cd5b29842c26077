models:
  - name: studies
    description: >-
      The studies in this warehouse. One row per study.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - name: description
        description: What the study file says the study is.
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - name: study_text
        description: The text of the study file, as it was built.
      - name: inputs_sha256
        description: A checksum of the study file, its data and the code that read them.
      - name: kerbline_version
        description: The version that built it.
