-- The build fills it from raw.studies.study_text, as it does whenever the models are out of date.
create table raw.settings (
    study varchar not null,
    site varchar not null,
    key varchar not null,
    value varchar not null
);

create table raw.series_files (
    study varchar not null,
    site varchar not null,
    source_number integer not null,
    source_file varchar not null,
    reading_sha256 varchar not null,
    step bigint not null,
    n_steps bigint not null,
    date_order varchar
);

create table raw.models (
    relation varchar not null,
    definition_md5 varchar
);

-- What a Kerbline of format 1 made. The build drops these, and nothing else, before it runs today's models.
insert into raw.models (relation) select unnest([
    'intermediate.int_average_estimates', 'intermediate.int_bin_means', 'intermediate.int_bin_pieces',
    'intermediate.int_bins', 'intermediate.int_caveats', 'intermediate.int_cell_means',
    'intermediate.int_class_fits', 'intermediate.int_clock_offsets', 'intermediate.int_colocation_factors',
    'intermediate.int_compared_factors', 'intermediate.int_compared_sites',
    'intermediate.int_count_resolution', 'intermediate.int_detection_limits', 'intermediate.int_dilution',
    'intermediate.int_dilution_series', 'intermediate.int_direction_flows',
    'intermediate.int_drift_factors', 'intermediate.int_estimates', 'intermediate.int_estimator_inputs',
    'intermediate.int_intervals', 'intermediate.int_means', 'intermediate.int_measured_concentrations',
    'intermediate.int_measured_increments', 'intermediate.int_measurements',
    'intermediate.int_mode_concentrations', 'intermediate.int_mode_shapes',
    'intermediate.int_ospm_dilution', 'intermediate.int_overlaps', 'intermediate.int_pmf_fits',
    'intermediate.int_pmf_increments', 'intermediate.int_printings', 'intermediate.int_quantities',
    'intermediate.int_quotation_findings', 'intermediate.int_scan_checksums', 'intermediate.int_size_cells',
    'intermediate.int_size_checksums', 'intermediate.int_size_concentrations',
    'intermediate.int_size_increments', 'intermediate.int_size_pieces', 'intermediate.int_size_shapes',
    'intermediate.int_size_targets', 'intermediate.int_size_totals', 'intermediate.int_source_increments',
    'intermediate.int_source_parts', 'intermediate.int_source_uncertainties',
    'intermediate.int_station_warnings', 'intermediate.int_sum_findings',
    'intermediate.int_tracer_dilution', 'intermediate.int_traffic', 'intermediate.int_traffic_warnings',
    'intermediate.int_unit_findings', 'intermediate.int_wind_directions', 'marts.autocorrelations',
    'marts.class_splits', 'marts.comparison', 'marts.comparison_klose_table_2',
    'marts.comparison_nickel_table_4', 'marts.comparison_wang_table_7', 'marts.concentrations',
    'marts.conditional_probabilities', 'marts.correlations', 'marts.dilution', 'marts.dilution_comparison',
    'marts.distance_decay', 'marts.element_emission_factors', 'marts.emission_factors',
    'marts.emission_trends', 'marts.fitted_increments', 'marts.flagged_values',
    'marts.fuel_emission_factors', 'marts.grouped_emission_factors', 'marts.harmonised_emission_factors',
    'marts.increments', 'marts.interval_emission_factors', 'marts.intervals', 'marts.literature_audit',
    'marts.literature_concentrations', 'marts.literature_emission_factors', 'marts.literature_modes',
    'marts.literature_printings', 'marts.literature_references', 'marts.literature_sites',
    'marts.method_spread', 'marts.mobile_sections', 'marts.modes', 'marts.nox_normalised_spectra',
    'marts.nox_ratios', 'marts.pm10_balance', 'marts.pmf_contributions', 'marts.pmf_factors',
    'marts.pmf_profiles', 'marts.pmf_residuals', 'marts.pmf_runs', 'marts.pmf_species',
    'marts.pooled_ranges', 'marts.quality_checks', 'marts.quality_warnings', 'marts.quantities',
    'marts.road_dust_composition', 'marts.road_dust_loadings', 'marts.selection', 'marts.selection_funnel',
    'marts.simulator_emission_factors', 'marts.sites', 'marts.size_corrections',
    'marts.size_resolved_emission_factors', 'marts.size_spectra', 'marts.soot_mode_factors',
    'marts.split_diagnostics', 'marts.station_statistics', 'marts.temperature_fits',
    'marts.uncertainty_budget', 'marts.weekend_tests', 'marts.weekly_cycles', 'marts.wind_roses',
    'staging.dust_species', 'staging.estimators', 'staging.factor_units', 'staging.moments',
    'staging.plausible_factors', 'staging.published_concentrations', 'staging.published_factors',
    'staging.published_modes', 'staging.published_references', 'staging.published_sites',
    'staging.published_units', 'staging.selection_reasons', 'staging.statuses', 'staging.stg_measurements',
    'staging.typical_levels'
]);
