-- One row per common bin, moment, class, dilution method and estimator: dEF/dlog10(Dp).
select * from {{ ref('int_factor_spectra') }}
order by study, site, moment, dilution_method, estimator, vehicle_class, diameter_nm
