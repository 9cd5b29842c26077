-- One row per site, measured quantity and interval with an increment. They stand apart from those of the
-- size distributions, because the shapes of the modes need the selection, which needs the tracers.
{{ increments_of(ref('int_measured_concentrations')) }}
