# SIMULATED data, written by kerbline demo. Copy this file as the pattern for an open road.
study: simulated_motorway
simulated: true                    # Remove this line for real measurements.
description: A simulated motorway with a station on each side, paired by wind sector.
sites:
  motorway:
    setting: motorway
    time_zone: Europe/Zurich       # Hours of the day and day types use this clock.
    country: CH                    # Public holidays.
    interval: 1h
    pairing:
      sectors:                     # Where the wind comes from, clockwise. A sector may cross north.
        - {from_deg: 225, to_deg: 345, downwind: east, upwind: west}
        - {from_deg: 45, to_deg: 165, downwind: west, upwind: east}
    dilution:
      # Your assumption, from an emission model. Every result scales with it.
      nox_tracer: {ldv_g_km: 0.59, hdv_g_km: 8.7}
    selection:
      min_nox_increment_ug_m3: 20
      min_wind_m_s: 0.5
      traffic_speed_km_h: {min: 90}
    size_ranges_nm: [[18, 100], [18, 300]]
    size_bins_per_decade: 12       # Few, to keep the demo quick. It is 32 unless stated.
    sources:
      - files: air/*.csv
        format: table
        # This logger keeps standard time all year, and stamps the end of each ten minutes.
        time: {columns: [date], zone: "+01:00", marks: end}
        missing: [-999]
        columns:                   # NOx is worked out from NO and NO2.
          NO east: {station: east, variable: no, unit: ppb}
          NO2 east: {station: east, variable: no2, unit: ppb}
          PM10 east: {station: east, variable: pm10, unit: ug/m3}
          CPC east: {station: east, variable: pn, unit: 1/cm3}
          NO west: {station: west, variable: no, unit: ppb}
          NO2 west: {station: west, variable: no2, unit: ppb}
          PM10 west: {station: west, variable: pm10, unit: ug/m3}
          CPC west: {station: west, variable: pn, unit: 1/cm3}
      - files: meteo.csv
        format: table
        time: {columns: [time], zone: UTC, marks: start}
        columns:                   # Weather and traffic belong to the site, so they need no station.
          ws: {variable: wind_speed, unit: m/s}
          wd: {variable: wind_direction, unit: deg}
          temp: {variable: temperature, unit: degC}
      - files: traffic.csv
        format: table
        # The counter follows civil time, so it has 02:00 twice on 27 October.
        time: {columns: [Year, Month, Day, Hour], zone: Europe/Zurich, marks: start}
        columns:                   # Columns of one class add up.
          cars north: {variable: ldv, unit: veh/h}
          cars south: {variable: ldv, unit: veh/h}
          lorries north: {variable: hdv, unit: veh/h}
          lorries south: {variable: hdv, unit: veh/h}
          speed: {variable: traffic_speed, unit: km/h}
      # A known format supplies all but its station and its clock. These two instruments have different bins.
      - {files: smps_east.txt, station: east, time: {zone: "+01:00"}}
      - {files: smps_west.txt, station: west, time: {zone: "+01:00"}}
