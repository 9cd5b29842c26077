models:
  - name: modes
    description: >-
      Lognormal modes of the number spectra. One row per site, spectrum and mode. A spectrum that cannot be
      fitted has one row with no mode. Each spectrum is fitted freely, so the same mode_number need not be the
      same source in two of them.
    data_tests:
      - holds:
          name: a_mode_has_a_shape
          arguments: {condition: "diameter_nm > 0 and sigma > 1 and isfinite(number)"}
    columns:
      - {name: study, description: '{{ doc("study") }}'}
      - {name: site, description: '{{ doc("site") }}'}
      - name: spectrum
        description: station, increment, or factor (the recommended size-resolved factor).
      - name: station
        description: The station, for a station's spectrum.
      - name: vehicle_class
        description: The class, for a factor's spectrum.
      - name: day_type
        description: For a mean spectrum, all or its day type.
      - name: hour_of_day
        description: For a mean spectrum, all or its civil hour.
      - name: interval_start
        description: >-
          For the spectrum of one interval, its start in UTC. These need the key modes.every_interval.
      - name: mode_number
        description: From 1, by rising diameter.
      - name: number
        description: The mode's whole number, also beyond the measured sizes.
      - name: diameter_nm
        description: The count median diameter.
      - name: sigma
        description: The geometric standard deviation.
      - name: number_se
        description: >-
          The standard error of number. Neighbouring bins are alike, so take the errors as lower limits.
      - name: diameter_se_nm
        description: The standard error of diameter_nm.
      - name: sigma_se
        description: The standard error of sigma.
      - name: flag
        description: Null, outside_range if the median is beyond the measured sizes, or on_bound.
      - name: unit
        description: >-
          The unit of number: 1/cm3, or 1/km for a factor.
      - name: n_bins
        description: The bins in the fit.
      - name: r_squared
        description: The share of the spectrum's variance that all its modes explain.
      - name: relative_rms
        description: The root mean square of the fit's relative residuals.
      - name: status
        description: ok, not_converged, too_few_bins or no_signal. For a factor, also the weak status of most of its bins.
