-- One row per site with PMF: its samples and the whole fit. A sample is a station's interval, or an
-- interval's increment, with at least half of the species.
with uncertainties as (
    select
        study,
        site,
        series as station,
        left(variable, -length('_uncertainty')) as quantity,
        interval_start,
        value as uncertainty
    from {{ ref('int_means') }}
    where raw_table = 'uncertainty'
),

measured as (
    select
        study,
        site,
        station,
        interval_start,
        s.species_number,
        [c.concentration, u.uncertainty, l.detection_limit, list_position(p.stations, station)] as numbers
    from {{ ref('int_measured_concentrations') }} as c
    inner join {{ ref('stg_pmf_species') }} as s using (study, site, quantity)
    inner join {{ ref('stg_pmf_settings') }} as p using (study, site)
    left join {{ ref('int_detection_limits') }} as l using (study, site, station, quantity)
    left join uncertainties as u using (study, site, station, quantity, interval_start)
),

cells as (
    select m.* replace (m.numbers || [null, null, null, null] as numbers)
    from measured as m
    inner join {{ ref('stg_pmf_settings') }} as p using (study, site)
    where p.fitted_to != 'increment' and list_contains(p.stations, m.station)
    union all
    select k.* replace ('increment' as station, k.numbers || b.numbers as numbers)
    from measured as k
    inner join measured as b using (study, site, interval_start, species_number)
    inner join {{ ref('int_conditions') }} as i using (study, site, interval_start)
    inner join {{ ref('stg_pmf_settings') }} as p using (study, site)
    where p.fitted_to = 'increment' and k.station = i.kerbside_station and b.station = i.background_station
),

species as (
    select
        study,
        site,
        list(quantity order by species_number) as species,
        list(category order by species_number) as categories,
        list(error_fraction order by species_number) as error_fractions
    from {{ ref('stg_pmf_species') }}
    group by study, site
),

kept as (
    select c.* from cells as c
    inner join species as s using (study, site)
    qualify 2 * count(*) over (partition by study, site, c.station, c.interval_start) >= len(s.species)
),

numbered as (
    select
        *,
        dense_rank() over (partition by study, site order by station, interval_start) as sample_number
    from kept
),

inputs as (
    select
        study,
        site,
        list_sort(list(distinct { 'station': station, 'interval_start': interval_start })) as samples,
        flatten(list([sample_number, species_number]::double[] || numbers)) as cells
    from numbered
    group by study, site
),

-- What a sample adds to the increments that are used: a background is taken away.
signed as (
    select
        study,
        site,
        k.station,
        interval_start,
        case
            when not s.is_usable then 0
            when k.station in ('increment', i.kerbside_station) then 1
            when k.station = i.background_station then -1
            else 0
        end as sign
    from kept as k
    inner join {{ ref('int_conditions') }} as i using (study, site, interval_start)
    inner join {{ ref('int_selection') }} as s using (study, site, interval_start)
    group by all
),

paired as (
    select
        *,
        station = 'increment' or sum(sign) over (partition by study, site, interval_start) = 0 as is_whole
    from signed
),

signs as (
    select
        study,
        site,
        list(if(is_whole, sign, 0)::double order by station, interval_start) as signs
    from paired
    group by study, site
),

settings as (
    select * from {{ ref('stg_pmf_settings') }}
    inner join species using (study, site)
)

select
    study,
    site,
    coalesce(i.samples, []) as samples,
    pmf(coalesce(i.cells, []), coalesce(g.signs, []), to_json(settings)::varchar) as fit
from settings
left join inputs as i using (study, site)
left join signs as g using (study, site)
