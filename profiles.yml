kerbline:
  target: warehouse
  outputs:
    warehouse: &warehouse
      type: duckdb
      path: "{{ env_var('KERBLINE_WAREHOUSE', '') or 'kerbline.duckdb' }}"
      threads: 2
      config_options: &options
        storage_compatibility_version: v1.2.0  # Which DuckDB 1.x clients can open.
        autoinstall_known_extensions: false
        memory_limit: "{{ env_var('KERBLINE_MEMORY', '') or '2GB' }}"  # See docs/scale.md.
      settings:
        TimeZone: UTC
      plugins:
        - module: python_udfs.bindings.plugin

    # For kerbline dbt. The plugin opens the file, so the profile is always the same and dbt can keep its parse.
    analyst:
      <<: *warehouse
      path: kerbline.duckdb
      plugins:
        - module: python_udfs.bindings.plugin
        - module: warehouse.analysts.dbt_plugin
          alias: warehouse

    # For kerbline build alone. It works on a copy, which it syncs when it publishes it, or else throws away.
    build: &build
      <<: *warehouse
      config_options:
        <<: *options
        fsync_mode: none
        # To try these takes a quarter of the time of writing arrays, and saves a tenth of their room.
        disabled_compression_methods: alprd,fsst,zstd

    # The same for some studies of many: see warehouse/building/scratch.py.
    scratch:
      <<: *build
      attach:
        - path: "../{{ env_var('KERBLINE_WAREHOUSE', '') or 'kerbline.duckdb' }}"
          alias: stored
          read_only: true
