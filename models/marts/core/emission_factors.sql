-- One row per site, quantity, class, dilution method and estimator, whether or not it has a value.
select * exclude (position) from {{ ref('int_emission_factors') }}
order by study, site, quantity, dilution_method, position
