-- One row per size range or mode that has no factor, and per correction of spectra that could not be made.
{{ config(materialized='ephemeral') }}

with stations as (
    select
        study,
        site,
        format('{} measures {:.7g} to {:.7g} nm', station, 10 ^ min(log_lower), 10 ^ max(log_upper)) as sizes
    from {{ ref('int_bins') }}
    group by study, site, station
),

reach as (
    select
        study,
        site,
        string_agg(sizes, '; ' order by sizes) as sizes
    from stations
    group by study, site
),

numbers as (
    select * from {{ ref('int_quantities') }}
    where moment = 'number'
),

ranges as (
    select * from numbers
    where kind = 'size_range'
),

-- Where no size has an interval, the cause is the selection.
without_intervals as (
    select
        study,
        site,
        quantity,
        q.kind,
        round(sqrt(q.size_min_nm * q.size_max_nm), 1) as diameter_nm
    from {{ ref('int_emission_factors') }} as f
    inner join numbers as q using (study, site, quantity)
    where f.is_default and f.vehicle_class = 'fleet'
    qualify max(f.n_intervals) over (partition by study, site) > 0
        and f.n_intervals = 0 and f.status = 'too_few_intervals'
),

empty_bins as (
    select
        study,
        site,
        string_agg(diameter_nm, ', ' order by diameter_nm) as diameters
    from without_intervals
    where kind = 'size_bin'
    group by study, site
),

not_applied as (
    select
        study,
        site,
        source_number,
        'colocation' as correction,
        'no whole interval of its period has spectra at both stations' as cause
    from {{ ref('stg_spectrum_sources') }} as z
    where z.colocation_station is not null and not exists (
            select 1 from {{ ref('int_colocation_factors') }} as k
            where k.study = z.study and k.site = z.site and k.source_number = z.source_number
                and k.factor is not null
        )
    union all
    select
        study,
        site,
        source_number,
        'drift' as correction,
        'no interval within its hours is windy enough and has the large sizes at both stations' as cause
    from {{ ref('stg_spectrum_sources') }} as z
    where z.drift_station is not null and not exists (
            select 1 from {{ ref('int_drift_factors') }} as k
            where k.study = z.study and k.site = z.site and k.source_number = z.source_number
                and k.factor is not null
        )
)

select
    study,
    site,
    q.quantity,
    'range_not_measured' as check_name,
    format(
        'There is no factor for {:g} to {:g} nm: {}.',
        q.size_min_nm, q.size_max_nm, coalesce(r.sizes, 'no scan is valid')
    ) as message
from ranges as q
left join reach as r using (study, site)
where q.caveat is not null
union all by name
select
    study,
    site,
    'no_size_ranges' as check_name,
    format('Add size_ranges_nm for factors of number, surface and volume: {}.', sizes) as message
from reach
anti join ranges using (study, site)
union all by name
select
    b.study,
    b.site,
    q.quantity,
    'empty_bins' as check_name,
    concat(
        'The common bins at ', b.diameters, ' nm have no value', ', nor has ' || q.quantity,
        '. An instrument''s bins there are empty, at all times or during its co-location.'
    ) as message
from empty_bins as b
left join without_intervals as q on b.study = q.study and b.site = q.site and q.kind = 'size_range'
union all by name
select
    study,
    site,
    quantity,
    'inseparable_modes' as check_name,
    format(
        'The measured sizes cannot tell the modes apart, so {} has no value. Check modes.shapes.', quantity
    ) as message
from without_intervals
where kind = 'mode'
union all by name
select
    study,
    site,
    'correction_not_applied' as check_name,
    format('The {} correction of source {} was not applied: {}.', correction, source_number, cause) as message
from not_applied
