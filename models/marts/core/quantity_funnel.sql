-- One row per site, quantity and reason, size bins aside: the way to its recommended factors' intervals.
{% set length = n_quantities() %}
with quantities as (
    select * from {{ ref('int_quantities') }}
    where kind != 'size_bin'
),

-- The recommended estimators take no threshold, so an interval counts under its first other reason.
of_site as (
    select
        study,
        site,
        list_filter(all_reasons, lambda name: name not like 'weak_%_increment')[1] as reason,
        count(*) as n
    from {{ ref('int_selection') }}
    group by all
),

totals as (
    select
        study,
        site,
        sum(n) as n_intervals,
        coalesce(sum(n) filter (where reason is null), 0) as n_usable
    from of_site
    group by all
),

with_value as (
    select
        study,
        site,
        {{ array_of('count(c.increments[#])', length) }} as counts
    from {{ usable_rows() }}
    inner join {{ ref('stg_dilution_methods') }} as m using (study, site, dilution_method)
    where m.is_default and not isnan(x.exposure)
    group by study, site
),

causes as (
    select
        study,
        site,
        interval_start,
        quantity as named,
        'excluded_for_quantity' as reason
    from {{ ref('int_exclusions') }}
    where is_paired
    union
    select
        i.study,
        i.site,
        i.interval_start,
        if(m.raw_table = 'spectra', 'spectrum', m.variable) as named,
        'straddling_samples' as reason
    from {{ ref('int_measurements') }} as m
    inner join {{ ref('int_overlaps') }} as o using (site_id, start_utc, end_utc)
    inner join {{ ref('int_conditions') }} as i
        on o.study = i.study and o.site = i.site and o.interval_start = i.interval_start
    where o.overhang > 0.2 and m.flag is null and m.raw_table in ('instrument', 'spectra')
        and (m.raw_table = 'spectra' or m.series in (i.kerbside_station, i.background_station))
),

behind_sources as (
    {% for model in ['stg_source_quantities', 'stg_source_tracers', 'stg_pmf_species'] %}
        select
            study,
            site,
            quantity as named
        from {{ ref(model) }}
        union
    {% endfor %}
    select
        study,
        site,
        quantity as named
    from quantities
    where kind = 'pmf_factor' or quantity = 'pm10'
),

explained as (
    select
        study,
        site,
        q.quantity,
        interval_start,
        min(k.reason) as reason  -- An exclusion is first by name too.
    from causes as k
    inner join {{ ref('int_selection') }} as s using (study, site, interval_start)
    inner join quantities as q using (study, site)
    left join behind_sources as b using (study, site, named)
    left join {{ ref('int_increment_arrays') }} as c using (study, site, interval_start)
    where s.is_usable and c.increments[q.position] is null
        and (
            {{ can_take('k.named', 'q.quantity') }}
            or (k.named = 'spectrum' and q.moment is not null)
            or (b.named is not null and q.kind in ('source', 'pmf_factor'))
        )
    group by all
),

of_quantity as (
    select
        study,
        site,
        quantity,
        reason,
        count(*) as n
    from explained
    group by all
),

steps as (
    select
        study,
        site,
        quantity,
        r.step,
        reason,
        r.meaning,
        r.study_key,
        t.n_intervals,
        if(
            reason = 'no_value',
            t.n_usable - coalesce(v.counts[q.position], 0)
            - coalesce(sum(own.n) over (partition by study, site, quantity), 0),
            coalesce(shared.n, own.n, 0)
        )::bigint as n_left_out
    from quantities as q
    inner join totals as t using (study, site)
    cross join {{ ref('selection_reasons') }} as r
    left join of_site as shared using (study, site, reason)
    left join of_quantity as own using (study, site, quantity, reason)
    left join with_value as v using (study, site)
    where r.scope != 'threshold'
)

select
    study,
    site,
    quantity,
    step,
    reason,
    (n_intervals - sum(n_left_out) over so_far + n_left_out)::bigint as n_entering,
    n_left_out,
    n_entering - n_left_out as n_remaining,
    meaning,
    study_key
from steps
window so_far as (partition by study, site, quantity order by step)
order by study, site, quantity, step
