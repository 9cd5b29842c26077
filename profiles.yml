kerbline:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      path: "{{ env_var('KERBLINE_WAREHOUSE', '') or 'kerbline.duckdb' }}"
      threads: 2
      config_options:
        storage_compatibility_version: v1.2.0  # Which DuckDB 1.x clients can open.
        autoinstall_known_extensions: false
        memory_limit: "{{ env_var('KERBLINE_MEMORY', '') or '2GB' }}"  # See docs/scale.md.
      settings:
        TimeZone: UTC
      plugins:
        - module: python_udfs.bindings.plugin
