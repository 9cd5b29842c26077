-- One row per run, phase and quantity of a load simulator (APART, section 5.2).
-- Per wheel = (concentration - ambient) x air per wheel-km. Per vehicle = per wheel x wheels per vehicle.
with cells as (
    select
        *,
        max(value) filter (where quantity = 'air_flow')
            over (partition by study, experiment, source_file, source_line) as own_air_flow_m3_h
    from {{ ref('stg_experiment_values') }}
    where kind = 'load_simulator'
),

cycles as (
    select
        *,
        subtract_ambient and unit = 'ug/m3' as needs_ambient,
        coalesce(
            air_m3_per_wheel_km,
            coalesce(own_air_flow_m3_h, air_flow_m3_h) / (wheel_passes_per_min * 60 * track_length_m / 1000)
        ) as air_m3_km,
        -- From the cell's unit to mg/km per wheel.
        if(unit = 'ug/m3', air_m3_km / 1000, 1) as to_mg_km
    from cells
    inner join {{ ref('stg_experiments') }} using (study, kind, experiment)
    where is_measurement
),

ambient as (
    select
        study,
        experiment,
        run,
        quantity,
        avg(value) as ambient_ug_m3,
        var_samp(value) / count(value) as ambient_variance,
        bool_or(is_below_limit) as is_ambient_below_limit
    from cycles
    where phase = 'ambient' and needs_ambient
    group by all
),

excesses as (
    select
        *,
        (value - if(needs_ambient, ambient_ug_m3, 0)) * to_mg_km as cycle_mg_km
    from cycles
    left join ambient using (study, experiment, run, quantity)
    where phase not in ('ambient', 'transition')
),

measured as (
    select
        study,
        experiment,
        run,
        phase,
        quantity,
        vehicle_class,
        wheels_per_vehicle,
        tyre_zinc_fraction,
        ambient_ug_m3,
        count(value) as n_cycles,
        avg(value) filter (where unit = 'ug/m3') as concentration_ug_m3,
        avg(air_m3_km) filter (where unit = 'ug/m3' and value is not null) as air_m3_per_wheel_km,
        avg(cycle_mg_km) as per_wheel_mg_km,
        sqrt(
            var_samp(cycle_mg_km) / count(cycle_mg_km)
            + max(if(needs_ambient, ambient_variance, 0)) * pow(avg(if(value is null, null, to_mg_km)), 2)
        ) as error_per_wheel,
        case
            when count(value) = 0 then 'no_data'
            when count(cycle_mg_km) = 0 then 'no_ambient'
            when bool_or(is_below_limit or is_ambient_below_limit) then 'below_detection_limit'
            when avg(cycle_mg_km) < 0 then 'negative'
            when bool_or(unit = 'ug/m3' and not needs_ambient) then 'upper_bound'
            else 'ok'
        end as status
    from excesses
    group by all
),

-- Tyre wear is the zinc over the tread's share of zinc.
scaled as (
    select
        *,
        1 as multiple
    from measured
    union all
    select
        * replace ('tyre_wear' as quantity),
        1 / tyre_zinc_fraction as multiple
    from measured
    where quantity = 'zn'
)

select
    study,
    experiment,
    run,
    phase,
    quantity,
    vehicle_class,
    scaled.per_wheel_mg_km * multiple as per_wheel_mg_km,
    wheels_per_vehicle,
    scaled.per_wheel_mg_km * multiple * wheels_per_vehicle as per_vehicle_mg_km,
    error_per_wheel * multiple * wheels_per_vehicle as standard_error_mg_km,
    scaled.concentration_ug_m3 * multiple as concentration_ug_m3,
    scaled.ambient_ug_m3 * multiple as ambient_ug_m3,
    (scaled.concentration_ug_m3 - scaled.ambient_ug_m3) * multiple as increment_ug_m3,
    air_m3_per_wheel_km,
    n_cycles,
    status,
    is_simulated
from scaled
inner join {{ ref('stg_studies') }} using (study)
order by study, experiment, run, phase, quantity
