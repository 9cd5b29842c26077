-- One row per setting, quantity and class, at 18 to 300 nm. marts.pooled gives any other terms.
{{ pooled(ref('harmonised_emission_factors')) }}
