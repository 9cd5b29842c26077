-- One row per sample of road dust and species (APART, sections 5.3.4 and 5.3.5).
-- Enrichment = (element / reference element) in the dust, over the same in the crust.
with cells as (
    select
        *,
        max(value) filter (where quantity = 'area') over one_sample as area_m2
    from {{ ref('stg_experiment_values') }}
    where kind = 'road_dust'
    window one_sample as (partition by study, experiment, location, sample)
),

loadings as (
    select
        *,
        max(if(unit = 'mg', value / area_m2, value)) filter (where quantity = 'total' and not is_below_limit)
            over (partition by study, experiment, location, sample) as total_mg_m2,
        case unit when 'mg' then value / area_m2 when 'g/g' then value * total_mg_m2 else value end as mg_m2
    from cells
),

crusts as (
    select
        study,
        experiment,
        unnest(crust_elements) as element,
        unnest(crust_ppm) as in_crust_ppm
    from {{ ref('stg_experiments') }}
    union all
    select
        settings.study,
        settings.experiment,
        packaged.element,
        packaged.crust_ppm as in_crust_ppm
    from {{ ref('stg_experiments') }} as settings
    cross join {{ ref('dust_species') }} as packaged
    where len(settings.crust_elements) = 0 and packaged.crust_ppm is not null
),

converted as (
    select
        loadings.*,
        known.species,
        known.element,
        known.counted_as,
        settings.reference_element,
        if(len(settings.crust_elements) = 0, 'McLennan 2001', 'stated in the study') as crust,
        mg_m2 * atomic_weight / (atomic_weight + 15.999 * oxygen_per_atom) as element_mg_m2,
        case
            when known.species = 'OC' then mg_m2 * settings.om_per_oc
            when known.element is null then mg_m2
            else element_mg_m2 * (atomic_weight + 15.999 * counted_oxygen_per_atom) / atomic_weight
        end as counted_mg_m2
    from loadings
    inner join {{ ref('stg_experiments') }} as settings using (study, kind, experiment)
    inner join {{ ref('dust_species') }} as known on loadings.quantity = lower(known.species)
),

over_crust as (
    select
        *,
        if(is_below_limit or element_mg_m2 <= 0, null, element_mg_m2 / in_crust_ppm) as per_crust_ppm
    from converted
    left join crusts using (study, experiment, element)
)

select
    study,
    experiment,
    location,
    sample,
    species,
    mg_m2 as loading_mg_m2,
    counted_as,
    counted_mg_m2,
    counted_mg_m2 / total_mg_m2 as share,
    element,
    element_mg_m2,
    per_crust_ppm / max(per_crust_ppm) filter (where element = reference_element)
        over (partition by study, experiment, location, sample) as enrichment_factor,
    reference_element,
    in_crust_ppm as crust_ppm,
    crust,
    case
        when value is null then 'no_data'
        when mg_m2 is null then 'no_total'
        when is_below_limit then 'below_detection_limit'
        else 'ok'
    end as status,
    source_file,
    source_line,
    is_simulated
from over_crust
inner join {{ ref('stg_studies') }} using (study)
order by study, experiment, location, sample, species
