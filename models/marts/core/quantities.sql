-- One row per site and quantity that gets emission factors.
select * exclude (position, bin_position) from {{ ref('int_quantities') }}
order by study, site, kind, moment, size_min_nm, quantity
