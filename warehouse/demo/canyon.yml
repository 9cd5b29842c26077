# SIMULATED data, written by kerbline demo. Copy this file as the pattern for a street.
study: simulated_canyon
simulated: true                    # Remove this line for real measurements.
description: A simulated street canyon with a kerbside station and a background station on a roof.
sites:
  canyon:
    setting: street_canyon
    time_zone: Europe/Berlin       # Hours of the day and day types use this clock.
    country: DE                    # Public holidays.
    pairing: {kerbside: kerb, background: roof}
    dilution:
      # Your assumption, from an emission model. Every result scales with it.
      nox_tracer: {ldv_g_km: 0.45, hdv_g_km: 6.0}
      # In a real canyon, a dispersion model can stand beside it:
      # ospm: {height_m: 18, width_m: 20, axis_deg: 0, receptor_side: east, speed_km_h: 40}
    selection:
      dry_only: true
      exclude_periods:
        - {from: 2024-04-10, to: 2024-04-11, why: an example of road works}
    size_ranges_nm: [[18, 300]]
    size_bins_per_decade: 10
    effective_density_g_cm3: 0.5    # For the mass of each range.
    sources:
      # Separators and decimal commas are found from the files. The zone and the stamp's meaning cannot be.
      - files: kerb.csv
        format: table
        time: {columns: [Datum, Uhrzeit], zone: Europe/Berlin, marks: end}
        columns:
          NOx: {station: kerb, variable: nox, unit: ug/m3}
          PM10: {station: kerb, variable: pm10, unit: ug/m3}
          BC: {station: kerb, variable: bc, unit: ug/m3}
      - files: roof.csv
        format: table
        time: {columns: [Datum, Uhrzeit], zone: Europe/Berlin, marks: end}
        columns:
          NOx: {station: roof, variable: nox, unit: ug/m3}
          PM10: {station: roof, variable: pm10, unit: ug/m3}
          BC: {station: roof, variable: bc, unit: ug/m3}
      - files: street.csv
        format: table
        time: {columns: [Beginn], marks: start}    # These stamps carry their own offset.
        columns:                   # veh and mm are amounts per row, here per ten minutes.
          Pkw: {variable: ldv, unit: veh}
          Lkw: {variable: hdv, unit: veh}
          Regen: {variable: precipitation, unit: mm}
      - {files: kerb.sum, station: kerb, time: {zone: UTC, marks: start, year: 2024}}
      - {files: roof.sum, station: roof, time: {zone: UTC, marks: start, year: 2024}}
