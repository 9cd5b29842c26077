-- One row per site, moment and class: the factor over its whole window, and what the modes make of it.
{% set key = 'origin, reference, site, species, unit, vehicle_class' %}
with reported as (
    select * from {{ ref('int_compared_factors') }}
    where is_sized and not is_mode
),

all_bins as (
    select
        {{ key }},
        min(lower_nm) as size_min_nm,
        max(upper_nm) as size_max_nm,
        sum(value order by lower_nm) as value,
        if(count(margin) = count(*), sum(value - margin order by lower_nm), null) as value_low,
        if(count(margin) = count(*), sum(value + margin order by lower_nm), null) as value_high,
        'ci95' as interval_kind,
        'sum of the size bins' as source,
        {{ merged_flags('list(flags)') }} as flags,
        bool_or(is_doubtful) as is_doubtful
    from {{ ref('int_size_pieces') }}
    where size_method = 'bins'
    group by {{ key }}
    having sum(ln(upper_nm / lower_nm)) > 0.999999 * ln(size_max_nm / size_min_nm)
),

shares as (
    select
        {{ key }},
        first(hdv_share order by is_mode, size_min_nm nulls last, quantity) as hdv_share
    from {{ ref('int_compared_factors') }}
    where hdv_share is not null
    group by {{ key }}
),

candidates as (
    select
        *,
        false as is_from_bins
    from reported
    union all by name
    select
        *,
        true as is_from_bins
    from all_bins
    left join shares using ({{ key }})
),

modal as (
    select
        {{ key }},
        c.size_min_nm,
        c.size_max_nm,
        c.is_from_bins,
        max(m.size_method) as size_method,
        sum({{ mode_between('m', 'c.size_min_nm', upper_or_open('c.size_max_nm')) }}) as modal_value,
        modal_value / nullif(max(c.value), 0) as closure,
        -- A window that only cuts off the smallest particles, as an instrument does.
        modal_value > 0.98 * sum({{ mode_between('m', 'c.size_min_nm', upper_or_open('null')) }})
        and modal_value > 0.5 * sum(m.amount) as is_whole
    from candidates as c
    inner join {{ ref('int_size_shapes') }} as m using ({{ key }})
    where c.size_min_nm is not null and c.value is not null
    group by {{ key }}, c.size_min_nm, c.size_max_nm, c.is_from_bins
),

-- Modes rescale the total that they were fitted to, and not another instrument's: a study's bins, or else the
-- whole window that they fit best.
chosen as (
    select
        c.*,
        m.size_method,
        m.modal_value,
        m.closure
    from candidates as c
    left join modal as m
        on c.origin = m.origin and c.reference = m.reference and c.site = m.site and c.species = m.species
            and c.unit = m.unit and c.vehicle_class = m.vehicle_class
            and c.is_from_bins = m.is_from_bins and c.size_min_nm = m.size_min_nm
            and c.size_max_nm is not distinct from m.size_max_nm
    qualify
        row_number() over (
            partition by c.origin, c.reference, c.site, c.species, c.unit, c.vehicle_class
            order by
                c.value is null,
                not c.is_from_bins,
                if(m.is_whole and m.size_method = 'modes', abs(m.closure - 1), null),
                c.size_min_nm / {{ upper_or_open('c.size_max_nm') }},
                c.quantity
        ) = 1
)

select
    {{ key }},
    size_min_nm,
    size_max_nm,
    hdv_share,
    value,
    value_low,
    value_high,
    interval_kind,
    source,
    flags,
    is_doubtful,
    note_if_null,
    modal_value,
    -- Borrowed modes have to fit the fleet that they are from, over the same window.
    coalesce(
        if(
            size_method = 'modes',
            closure,
            max(closure) filter (where vehicle_class = 'fleet')
                over (partition by origin, reference, site, species, size_min_nm, size_max_nm)
        ) between 2 / 3 and 1.5,
        false
    ) as modes_fit
from chosen
