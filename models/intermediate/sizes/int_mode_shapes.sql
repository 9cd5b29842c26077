-- One row per site and mode: its shape, as stated or else fitted to the mean increment spectrum, and the
-- weights that turn the common bins into its number (Wang et al. 2009, section 3.6.2).
with bins as (
    select * from {{ ref('int_mean_increment_spectra') }}
    where moment = 'number'
    -- An interval needs every one of these bins, so a bin that is often empty is left out.
    qualify n_intervals >= 0.9 * max(n_intervals) over (partition by study, site)
),

stated as (
    select
        study,
        site,
        list({ 'diameter_nm': diameter_nm, 'sigma': sigma, 'flag': null::varchar } order by diameter_nm)
            as shapes
    from {{ ref('stg_mode_shapes') }}
    group by all
),

spectra as (
    select
        study,
        site,
        any_value(dlogdp) as dlogdp,
        list(position order by diameter_nm) as positions,
        list(diameter_nm order by diameter_nm) as diameters,
        list(density order by diameter_nm) as densities
    from bins
    group by all
),

shaped as materialized (
    select
        x.*,
        fit_modes(x.diameters, x.densities, s.n_modes) as fit,
        coalesce(
            stated.shapes,
            list_transform(list_filter(fit['modes'], lambda m: m['number'] > 0), lambda m: {
                'diameter_nm': m['diameter_nm'],
                'sigma': m['sigma'],
                'flag': coalesce(m['flag'], nullif(fit['status'], 'ok'))
            })
        ) as shapes
    from spectra as x
    inner join {{ ref('stg_sites') }} as s using (study, site)
    left join stated using (study, site)
),

modes as (
    select
        study,
        site,
        dlogdp,
        positions,
        diameters,
        'pn_mode' || generate_subscripts(shapes, 1) as quantity,
        unnest(shapes) as shape,
        unnest(mode_weights(
            diameters,
            densities,
            list_transform(shapes, lambda m: m['diameter_nm']),
            list_transform(shapes, lambda m: m['sigma'])
        )) as weights
    from shaped
)

select
    study,
    site,
    quantity,
    shape['diameter_nm'] as diameter_nm,
    shape['sigma'] as sigma,
    shape['flag'] is not null
    or shape['diameter_nm'] not between diameters[1] and diameters[-1] as is_doubtful,
    positions,
    list_transform(weights, lambda weight: weight / dlogdp) as weights
from modes
