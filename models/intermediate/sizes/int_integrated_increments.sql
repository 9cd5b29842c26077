-- One row per site, size range or mode, and interval with an increment.
{{ increments_of(ref('int_integrated_concentrations')) }}
