-- One row per site and interval with enough wind directions: the direction of the mean wind vector.
-- Each direction is weighted by its speed, or all equally if any of the interval's has no speed.
with wind as (
    select
        *,
        start_utc + (end_utc - start_utc) / 2 as middle_utc
    from {{ ref('int_measurements') }}
    where flag is null and variable in ('wind_direction', 'wind_speed')
),

speeds as (
    select * from wind
    where variable = 'wind_speed'
),

pieces as (
    select
        d.study,
        d.site,
        o.interval_start,
        o.share_of_interval,
        radians(d.value) as angle,
        if(d.middle_utc < v.end_utc, v.value, null) as speed
    from wind as d
    asof left join speeds as v on d.study = v.study and d.site = v.site and d.middle_utc >= v.start_utc
    inner join {{ ref('int_overlaps') }} as o
        on d.study = o.study and d.site = o.site and d.start_utc = o.start_utc and d.end_utc = o.end_utc
    where d.variable = 'wind_direction'
),

weighted as (
    select
        *,
        share_of_interval
        * if(bool_and(speed is not null) over (partition by study, site, interval_start), speed, 1) as weight
    from pieces
),

vectors as (
    select
        w.study,
        w.site,
        w.interval_start,
        sum(w.weight * sin(w.angle)) as from_east,
        sum(w.weight * cos(w.angle)) as from_north,
        sum(w.weight) as path_length
    from weighted as w
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    group by all
    having {{ rounded('sum(w.share_of_interval)') }} >= {{ rounded('any_value(s.min_coverage)') }}
)

select
    study,
    site,
    interval_start,
    coalesce({{ rounded('sqrt(from_east ^ 2 + from_north ^ 2) / nullif(path_length, 0)') }}, 0)
        as wind_steadiness,
    if(wind_steadiness > 0, {{ rounded(past('degrees(atan2(from_east, from_north))', '0')) }}, null)
        as wind_direction_deg
from vectors
