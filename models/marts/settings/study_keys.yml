models:
  - name: study_keys
    description: >-
      Every setting by name, with defaults filled in. One row per site and key of its study file, the sources
      aside.
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: key
        description: The key's path within the site, such as selection.min_wind_m_s.
      - name: value
        description: Its value, as JSON.
