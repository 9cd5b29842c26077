models:
  - name: size_spectra
    description: >-
      Statistics of dN/dlog10(Dp) and dV/dlog10(Dp) over groups of intervals. One row per site, spectrum,
      group, moment and common bin. A station's spectra use all its intervals, and the increment's the usable
      ones. No row means no value in that bin. Hours and parts of the day also come by day type.
    data_tests:
      - holds:
          name: percentiles_rise
          arguments:
            condition: >-
              greatest(p05 - p25, p25 - median, median - p75, p75 - p95) <= 1e-9 * greatest(abs(p05), abs(p95))
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: spectrum
        description: station or increment.
      - name: station
        description: The station. Null for the increment.
      - name: day_type
        description: all, workday, saturday, sunday or holiday.
      - name: part_of_day
        description: all, day or night, by the site's key daytime.
      - name: hour_of_day
        description: all, or the civil hour from 0 to 23 in which the intervals start.
      - name: wind_sector
        description: all, or one of eight sectors of 45 degrees from N to NW.
      - {name: moment, description: '{{ doc("moment") }}'}
      - {name: diameter_nm, description: '{{ doc("bin_diameter_nm") }}'}
      - name: n_intervals
        description: The intervals with a value in this bin.
      - name: mean
        description: The mean.
      - name: p05
        description: The 5th percentile.
      - name: p25
        description: The 25th percentile.
      - name: median
        description: The median.
      - name: p75
        description: The 75th percentile.
      - name: p95
        description: The 95th percentile.
      - name: unit
        description: 1/cm3 or um3/cm3, per decade of diameter.
