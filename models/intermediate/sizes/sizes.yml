models:
  - name: int_bins
    description: Each source's bins in mobility diameter, with their losses.
  - name: int_scan_checksums
    description: Tells which intervals have other scans or bins than at the last build.
  - name: int_size_checksums
    description: Tells which intervals also have other corrections or targets than at the last build.
  - name: int_bin_means
    description: The mean of each bin in each interval, corrected for losses.
  - name: int_size_targets
    description: The ranges and common bins to integrate.
  - name: int_size_cells
    description: The pieces of the size axis that all targets and instruments are made of.
  - name: int_bin_pieces
    description: The part of each bin in each cell.
  - name: int_cell_means
    description: Number, surface and volume in each cell, with a station's instruments joined.
  - name: int_colocation_factors
    description: The factor by size that brings an instrument to its reference.
  - name: int_drift_factors
    description: The factor by day that brings an instrument to its reference.
  - name: int_size_concentrations
    description: The ranges and common bins as quantities.
  - name: int_size_increments
    description: The increment spectrum of each usable interval.
  - name: int_mode_shapes
    description: The fixed shapes of the modes that get emission factors.
  - name: int_mode_concentrations
    description: The modes as quantities.
  - name: int_spectra
    description: The spectra of the stations and of the increment, on the common bins.
