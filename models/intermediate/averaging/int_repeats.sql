-- One row per raw value that repeats or contradicts another.
-- If two rows of a series overlap, so do two neighbours, and most series have none.
with neighbours as (
    select
        series_id,
        lag(end_utc) over (partition by series_id order by start_utc) > start_utc as overlaps_earlier
    from {{ ref('stg_measurements') }}
    where flag is null
),

suspects as not materialized (
    select * from {{ ref('stg_measurements') }}
    where flag is null and series_id in (
            select n.series_id from neighbours as n
            where n.overlaps_earlier
        )
),

spans as (
    select
        series_id,
        start_utc,
        end_utc,
        count(*) as n_values,
        max(value) - min(value) > 0.005 * max(abs(value)) as values_differ  -- Beyond rounding.
    from suspects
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
        in_order as (partition by series_id order by start_utc, end_utc),
        earlier as (in_order rows between unbounded preceding and 1 preceding)
),

-- Records that mostly disagree, such as two directions in one pattern of files, agree only by chance.
repeated as (
    select
        * exclude (disagrees),
        disagrees or avg(disagrees::integer) over (partition by series_id) > 0.5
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
    from suspects as b
    inner join repeated as r using (series_id, start_utc, end_utc)
    window same_span as (
        partition by b.series_id, b.start_utc, b.end_utc
        order by b.source_number, b.source_file, b.source_row
    )
)

select * from duplicates
where flag is not null
