-- One row per bin of each set of bins that a source has: its limits as log10(nm), and its losses.
-- Given an effective density, aerodynamic diameters become mobility diameters.
with with_valid_scans as (
    select distinct
        study,
        site,
        source_number,
        source_file,
        bins_number
    from {{ ref('stg_spectra') }}
    where flag is null
),

bin_sets as (
    select distinct
        study,
        site,
        source_number,
        station,
        diameter_kind,
        lower_nm,
        upper_nm,
        bin_set
    from {{ ref('stg_spectrum_bins') }}
    semi join with_valid_scans using (study, site, source_number, source_file, bins_number)
),

own_bins as (
    select
        b.* exclude (lower_nm, upper_nm),
        generate_subscripts(b.lower_nm, 1) as bin,
        unnest(b.lower_nm) as own_lower_nm,
        unnest(b.upper_nm) as own_upper_nm,
        if(b.diameter_kind = 'aerodynamic', s.effective_density_g_cm3, null) as density
    from bin_sets as b
    inner join {{ ref('stg_sites') }} as s using (study, site)
),

-- The linter cannot parse a lambda of two arguments.
converted as (
    select
        *,
        log10(coalesce({{ mobility_diameter('own_lower_nm', 'density') }}, own_lower_nm))  -- noqa: PRS
            as log_lower,
        log10(coalesce({{ mobility_diameter('own_upper_nm', 'density') }}, own_upper_nm))  -- noqa: PRS
            as log_upper,
        sqrt(own_lower_nm * own_upper_nm) as own_diameter_nm
    from own_bins
),

with_losses as (
    select
        c.*,
        z.efficiency_nm,
        z.efficiency,
        10 ^ ((c.log_lower + c.log_upper) / 2) as diameter_nm,
        pi() * {{ diffusion_coefficient('diameter_nm', 'z.inlet_kelvin', 'z.inlet_hpa') }}
        * z.inlet_length_m / (z.inlet_flow_l_min / 60000) as xi,
        -- The efficiency is linear in log(diameter) between its points, and level beyond them.
        len(list_filter(z.efficiency_nm, lambda nm: nm <= c.own_diameter_nm)) as n_below,
        greatest(n_below, 1) as below,
        least(n_below + 1, len(z.efficiency_nm)) as above
    from converted as c
    inner join {{ ref('stg_spectrum_sources') }} as z using (study, site, source_number)
)

select
    study,
    site,
    source_number,
    station,
    bin_set,
    bin,
    diameter_nm,
    log_lower,
    log_upper,
    diameter_kind = 'aerodynamic' as is_aerodynamic,
    log10(own_upper_nm / own_lower_nm) / (log_upper - log_lower) as narrowing,
    {{ laminar_penetration('xi') }} as inlet_penetration,
    efficiency[below] + coalesce(
        (efficiency[above] - efficiency[below]) * ln(own_diameter_nm / efficiency_nm[below])
        / nullif(ln(efficiency_nm[above] / efficiency_nm[below]), 0),
        0
    ) as counting_efficiency
from with_losses
