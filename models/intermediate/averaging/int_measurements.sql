-- One row per raw value, flagged also if it repeats or contradicts another.
with spans as (
    select
        study,
        site,
        variable,
        series,
        start_utc,
        end_utc,
        count(*) as n_values,
        max(value) - min(value) > 0.005 * max(abs(value)) as values_differ  -- Beyond rounding.
    from {{ ref('stg_measurements') }}
    where flag is null
    group by all
),

-- Unsteady clocks overlap rows by a second or two. A tenth of a row is a second record of the same time.
overlapping as (
    select
        *,
        values_differ or coalesce(
            greatest(
                epoch(max(end_utc) over earlier - start_utc),
                epoch(end_utc - lead(start_utc) over in_order)
            ) > 0.1 * epoch(end_utc - start_utc),
            false
        ) as disagrees
    from spans
    window
        in_order as (partition by study, site, variable, series order by start_utc, end_utc),
        earlier as (in_order rows between unbounded preceding and 1 preceding)
),

-- Records that mostly disagree, such as two directions in one pattern of files, agree only by chance.
repeated as (
    select
        * exclude (disagrees),
        disagrees or avg(disagrees::integer) over (partition by study, site, variable, series) > 0.5
            as is_conflict
    from overlapping
    where disagrees or n_values > 1
),

duplicates as (
    select
        b.study,
        b.site,
        b.source_number,
        b.source_file,
        b.source_column,
        b.source_row,
        case
            when r.is_conflict then 'conflict'
            when row_number() over same_span > 1 then 'duplicate'
        end as flag
    from {{ ref('stg_measurements') }} as b
    inner join repeated as r using (study, site, variable, series, start_utc, end_utc)
    where b.flag is null
    window same_span as (
        partition by b.study, b.site, b.variable, b.series, b.start_utc, b.end_utc
        order by b.source_number, b.source_file, b.source_row
    )
)

select
    b.* exclude (flag),
    coalesce(b.flag, d.flag) as flag
from {{ ref('stg_measurements') }} as b
left join duplicates as d using (study, site, source_number, source_file, source_column, source_row)
