-- One row per mobile run, road section and quantity (APART, Tables 5.5.1 to 5.5.3).
with cells as (
    select
        *,
        -- A row may be the mean of several samples.
        coalesce(
            max(value) filter (where quantity = 'samples')
                over (partition by study, experiment, source_file, source_line),
            1
        ) as weight
    from {{ ref('stg_experiment_values') }}
    where kind = 'mobile'
),

sections as (
    select
        study,
        kind,
        experiment,
        run,
        section,
        quantity,
        unit,
        coalesce(sum(weight) filter (where value is not null), 0)::bigint as n_samples,
        coalesce(sum(weight) filter (where is_below_limit), 0)::bigint as n_below_limit,
        sum(value * weight) / nullif(n_samples, 0) as mean,
        -- Means of several samples do not tell how the samples spread.
        if(max(weight) = 1, stddev_samp(value), null) as sd,
        if(max(weight) = 1, quantile_cont(value, [0.25, 0.5, 0.75]), null) as quartiles
    from cells
    where is_measurement
    group by study, kind, experiment, run, section, quantity, unit
)

select
    study,
    experiment,
    run,
    section,
    quantity,
    mean,
    unit,
    sd,
    quartiles[1] as lower_quartile,
    quartiles[2] as median,
    quartiles[3] as upper_quartile,
    mean - max(mean) filter (where section = background_section) over one_run as increment,
    sum(mean * n_samples) over one_run / nullif(sum(n_samples) over one_run, 0) as mean_of_samples,
    avg(mean) over one_run as mean_of_sections,
    n_samples,
    n_below_limit,
    case
        when n_samples = 0 then 'no_data'
        when n_below_limit > 0 then 'below_detection_limit'
        when max(n_below_limit) filter (where section = background_section) over one_run > 0
            then 'below_detection_limit'
        else 'ok'
    end as status,
    is_simulated
from sections
inner join {{ ref('stg_experiments') }} using (study, kind, experiment)
inner join {{ ref('stg_studies') }} using (study)
window one_run as (partition by study, experiment, run, quantity)
order by study, experiment, run, quantity, section
