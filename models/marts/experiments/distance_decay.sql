-- One row per distance and particle size: the slope of the mobile instrument on the fixed one, through zero,
-- over the same slope from side by side (APART, section 5.4.2).
with pairs as (
    select
        study,
        kind,
        experiment,
        source_file,
        source_line,
        -- Rounded, so that 0.1 km and 100 m are one distance.
        round(max(value) filter (where quantity = 'distance'), 3) as distance_m,
        round(max(value) filter (where quantity = 'diameter'), 3) as diameter_nm,
        max(unit) filter (where quantity = 'fixed') as unit,
        max(value) filter (where quantity = 'fixed' and not is_below_limit) as fixed,
        max(value) filter (where quantity = 'mobile' and not is_below_limit) as mobile,
        bool_or(is_below_limit) as is_undetected
    from {{ ref('stg_experiment_values') }}
    where kind = 'distance'
    group by all
),

slopes as (
    select
        study,
        kind,
        experiment,
        distance_m,
        diameter_nm,
        unit,
        regr_count(mobile, fixed) as n_pairs,
        count(*) - n_pairs as n_left_out,
        bool_or(is_undetected) as has_undetected,
        regr_avgx(mobile, fixed) as fixed_mean,
        regr_avgy(mobile, fixed) as mobile_mean,
        nullif(sum(fixed * fixed) filter (where mobile is not null), 0) as sum_xx,
        sum(fixed * mobile) / sum_xx as slope,
        sum(mobile * mobile) filter (where fixed is not null) - slope * slope * sum_xx as residual_squares,
        if(residual_squares < 0, 0, residual_squares) / nullif(n_pairs - 1, 0) / sum_xx as slope_variance
    from pairs
    group by study, kind, experiment, distance_m, diameter_nm, unit
),

adjusted as (
    select
        *,
        distance_m = round(colocation_distance_m, 3) as is_colocation,
        max(slope) filter (where is_colocation and slope > 0) over one_size as colocation_slope,
        max(slope_variance) filter (where is_colocation) over one_size as colocation_variance,
        slope / colocation_slope as ratio
    from slopes
    inner join {{ ref('stg_experiments') }} using (study, kind, experiment)
    window one_size as (partition by study, experiment, diameter_nm)
)

select
    study,
    experiment,
    distance_m,
    diameter_nm,
    if(distance_m >= 0, distance_m + road_offset_m, null) as distance_from_road_m,
    is_colocation,
    ratio,
    if(is_colocation, null, sqrt(slope_variance + ratio * ratio * colocation_variance) / colocation_slope)
        as standard_error,
    avg(ratio) filter (where distance_m < 0) over (partition by study, experiment, diameter_nm)
        as upwind_ratio,
    if(distance_m >= 0 and upwind_ratio < 1, (ratio - upwind_ratio) / (1 - upwind_ratio), null)
        as excess_left,
    slope,
    colocation_slope,
    fixed_mean,
    mobile_mean / colocation_slope as adjusted_mobile_mean,
    unit,
    n_pairs,
    n_left_out,
    case
        when slope is null then 'no_data'
        when colocation_slope is null then 'no_colocation'
        when has_undetected or bool_or(has_undetected and is_colocation) over same_size
            then 'below_detection_limit'
        when slope_variance + colocation_variance is null then 'one_pair'
        else 'ok'
    end as status,
    is_simulated
from adjusted
inner join {{ ref('stg_studies') }} using (study)
window same_size as (partition by study, experiment, diameter_nm)
order by study, experiment, distance_m, diameter_nm
