-- One row per site, quantity, dilution method, grouping and group with a usable interval.
{{ batched_by_quantity(bin=0, other=5) }}
{% set share_limits = [0, 2, 5, 10, 15, 20, 30, 50, 100] %}
with classes as (
    select
        i.study,
        i.site,
        i.interval_start,
        if(s.interval_s <= 3600, hour(i.local_start), null) as hour,
        list_position(['workday', 'saturday', 'sunday', 'holiday'], i.day_type) as day_type,
        month(i.local_start) as month,
        month(i.local_start) % 12 // 3 + 1 as season,
        year(i.local_start) as year,
        {{ sector_number('i.wind_direction_deg') }} * 45 as wind_sector,
        floor({{ rounded('i.temperature_c') }} / 5)::integer * 5 as temperature,
        floor({{ rounded('i.traffic_speed_km_h') }} / 10)::integer * 10 as traffic_speed,
        case
            {% for limit in share_limits[:-1] | reverse %}
                when {{ rounded('100 * i.hdv_share') }} >= {{ limit }} then {{ limit }}
            {% endfor %}
        end as hdv_share
    from {{ ref('intervals') }} as i
    inner join {{ source('raw', 'sites') }} as s using (study, site)
),

memberships as (
    unpivot classes on columns(* exclude (study, site, interval_start)) into name grouped_by value position
),

inputs as (
    {{ factor_inputs() }}
),

-- Each interval is in up to nine groups, and whole numbers are much quicker to group by than names.
series as materialized (
    select
        study,
        site,
        quantity,
        dilution_method,
        row_number() over () as series_id
    from inputs
    group by study, site, quantity, dilution_method
),

groups as materialized (
    select
        grouped_by,
        position,
        row_number() over () as group_id
    from memberships
    group by grouped_by, position
),

members as materialized (
    select
        n.series_id,
        g.group_id,
        x.interval_start,
        x.local_start,
        x.increment,
        x.signal,
        x.exposure,
        x.hdv_share,
        x.factor,
        x.is_spread
    from inputs as x
    inner join series as n using (study, site, quantity, dilution_method)
    inner join memberships as m using (study, site, interval_start)
    inner join groups as g on m.grouped_by = g.grouped_by and m.position = g.position
),

ratios as (
    {{ ratio_of_sums('members', ['series_id', 'group_id']) }}
),

means as (
    select
        series_id,
        group_id,
        bit_count(bit_or(1 << month(local_start))) as n_months,
        bool_or(is_spread) as is_spread,
        avg(increment) as mean_increment,
        count(factor) as n_selected,
        favg(factor) as mean
    from members
    group by all
),

limits as (
    {{ highest_detection_limits() }}
),

judged as (
    select
        * exclude (status),
        r.n_intervals >= s.min_intervals and r.status = 'ok' as has_value,
        {{ estimate_status(
            'r', 'q', 's',
            is_spread='m.is_spread',
            is_circular=is_own_tracer('quantity', 'dilution_method'),
            is_below_limit=is_below('m.mean_increment', 'l.detection_limit'),
            is_partial_year="g.grouped_by = 'year' and m.n_months < 12"
        ) }} as status
    from ratios as r
    inner join means as m using (series_id, group_id)
    inner join series using (series_id)
    inner join groups as g using (group_id)
    inner join {{ ref('quantities') }} as q using (study, site, quantity)
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    left join limits as l using (study, site, quantity)
)

select
    study,
    site,
    quantity,
    dilution_method,
    grouped_by,
    case grouped_by
        when 'day_type' then ['workday', 'saturday', 'sunday', 'holiday'][position]
        when 'season' then ['DJF', 'MAM', 'JJA', 'SON'][position]
        when 'wind_sector' then {{ sector_name('position // 45') }}
        when 'temperature' then position || ' to ' || (position + 5) || ' C'
        when 'traffic_speed' then position || ' to ' || (position + 10) || ' km/h'
        when 'hdv_share'
            then position || ' to '
                || {{ share_limits }}[list_position({{ share_limits }}, position) + 1] || ' %'
        else position::varchar
    end as label,
    position::integer as position,
    if(has_value, value, null) as value,
    factor_unit as unit,
    if(has_value, ci_low, null) as ci_low,
    if(has_value, ci_high, null) as ci_high,
    n_intervals,
    hdv_share,
    if(n_selected >= min_intervals, mean, null) as mean_of_selected,
    n_selected,
    status
from judged
order by study, site, quantity, dilution_method, grouped_by, position
