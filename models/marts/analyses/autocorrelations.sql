-- One row per site, station and quantity or number bin: the persistent, daily and weekly parts of the
-- concentration's autocorrelation (Klose et al. 2009, eq. 5). Lags follow the civil clock, as traffic does.
{% set length = n_quantities() %}
{% set columns = with_bins('c.concentrations', 'b.concentration', 'k', 'number_bins') %}
with sized as (
    {{ sized_quantities() }}
),

arrays as (
    select
        study,
        site,
        c.station,
        c.interval_start,
        {{ by_position('c.concentration', length) }} as concentrations
    from {{ ref('int_concentrations') }} as c
    inner join sized using (study, site, quantity)
    group by study, site, c.station, c.interval_start
),

-- A station may have a spectrum in an interval, and no other value.
places as (
    {% for name in ['arrays', ref('int_spectra')] %}
        {{ 'union' if not loop.first }}
        select
            study,
            site,
            station,
            interval_start
        from {{ name }}
    {% endfor %}
),

-- Lags need a grid. Samples have one if all last about as long, and that divides a day.
lengths as (
    select
        study,
        site,
        round(86400 / greatest(round(86400 / greatest(median(civil_length_s), 600)), 1))::integer
            as interval_s,
        min(civil_length_s) < 0.9 * interval_s or max(civil_length_s) > 1.1 * interval_s as is_uneven
    from {{ ref('int_intervals') }}
    group by study, site
),

samples as (
    select
        study,
        site,
        station,
        any_value(s.interval_s) as interval_s,
        {{ matrix(['epoch(i.local_start)'], columns) }} as sample
    from places
    inner join {{ ref('int_intervals') }} as i using (study, site, interval_start)
    inner join {{ ref('int_matrix_columns') }} as k using (study, site)
    left join arrays as c using (study, site, station, interval_start)
    left join {{ ref('int_spectra') }} as b using (study, site, station, interval_start)
    inner join lengths as s using (study, site)
    group by study, site, station
),

fits as (
    select
        study,
        site,
        x.station,
        unnest(autocorrelate_columns(x.sample, x.interval_s), recursive := true)  -- noqa: AL03
    from samples as x
),

spread as (
    {% for model in ['int_concentrations', 'int_bin_concentrations'] %}
        {{ 'union' if not loop.first }}
        select
            study,
            site,
            station,
            quantity
        from {{ ref(model) }}
        where is_spread
    {% endfor %}
)

select
    study,
    site,
    station,
    quantity,
    q.diameter_nm,
    f.n_intervals::bigint as n_intervals,
    {% for name in ['persistent', 'daily', 'weekly', 'decay_time_d', 'persistent_integral_d',
        'daily_integral_d', 'weekly_integral_d', 'r_squared'] %}
        if(l.is_uneven, null, f.{{ name }}) as {{ name }},
    {% endfor %}
    case
        when l.is_uneven then 'uneven_samples'
        when f.persistent is not null and spread.quantity is not null then 'coarser_than_interval'
        else f.status
    end as status
from fits as f
inner join sized as q using (study, site, position)
inner join lengths as l using (study, site)
left join spread using (study, site, station, quantity)
order by study, site, station, q.diameter_nm nulls first, quantity
