-- One row per site, series, station and quantity, before any selection (Wang et al. 2009, Table 3).
with pairs as (
    select * from {{ ref('int_increments') }}
    where kerbside is not null
),

observed as (
    {{ observed_series() }}
    {% for role in ['kerbside', 'background'] %}
        union all by name
        select
            study,
            site,
            '{{ role }}' as series,
            'pair' as station,
            quantity,
            unit,
            {{ role }} as value
        from pairs
    {% endfor %}
),

summaries as (
    select
        study,
        site,
        series,
        station,
        quantity,
        unit,
        count(*) as n_intervals,
        favg(value) as mean,
        sqrt(abs(covar_samp(value, value))) as sd,
        min(value) as minimum,
        max(value) as maximum,
        quantile_cont(value, [0.05, 0.5, 0.95]) as percentiles
    from observed
    group by all
),

with_background as (
    select
        *,
        max(if(series = 'background', mean, null)) over (partition by study, site, quantity) as background
    from summaries
)

select
    study,
    site,
    series,
    station,
    quantity,
    unit,
    n_intervals,
    mean,
    sd,
    if(mean > 0, sd / mean, null) as coefficient_of_variation,
    minimum,
    percentiles[1] as p05,
    percentiles[2] as median,
    percentiles[3] as p95,
    maximum,
    if(series = 'kerbside' and background > 0, mean / background, null) as ratio_to_background
from with_background
order by study, site, quantity, series, station
