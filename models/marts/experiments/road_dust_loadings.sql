-- One row per sample of road dust: its mass per area, and how much of it the species explain as oxides
-- (APART, Table 5.3.2).
with samples as (
    select
        study,
        experiment,
        location,
        sample,
        source_file,
        source_line,
        max(value) filter (where quantity = 'total' and not is_below_limit)
        / if(bool_or(quantity = 'total' and unit = 'mg'), max(value) filter (where quantity = 'area'), 1)
            as loading_mg_m2
    from {{ ref('stg_experiment_values') }}
    where kind = 'road_dust'
    group by all
),

analyses as (
    select
        study,
        experiment,
        location,
        sample,
        sum(counted_mg_m2) as determined_mg_m2,
        list(species order by species) filter (where status = 'below_detection_limit') as below_limit,
        list(species order by species) filter (where counted_mg_m2 is null) as absent
    from {{ ref('road_dust_composition') }}
    group by all
)

select
    study,
    experiment,
    location,
    sample,
    loading_mg_m2,
    determined_mg_m2,
    determined_mg_m2 / loading_mg_m2 as closure,
    loading_mg_m2 - determined_mg_m2 as undetermined_mg_m2,
    array_to_string(below_limit, ', ') as species_below_limit,
    array_to_string(absent, ', ') as species_missing,
    avg(loading_mg_m2) over one_location as location_mean_mg_m2,
    stddev_samp(loading_mg_m2) over one_location as location_sd_mg_m2,
    count(loading_mg_m2) over one_location as location_n_samples,
    case
        when loading_mg_m2 is null then 'no_total'
        when determined_mg_m2 is null then 'no_species'
        when round(closure, 9) > 1 then 'exceeds_total'
        when absent is not null then 'incomplete'
        else 'ok'
    end as status,
    source_file,
    source_line,
    is_simulated
from samples
left join analyses using (study, experiment, location, sample)
inner join {{ ref('stg_studies') }} using (study)
window one_location as (partition by study, experiment, location)
order by study, experiment, location, sample
