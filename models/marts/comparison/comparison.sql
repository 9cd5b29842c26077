-- One row per compared factor as it was reported, beside the literature brought to its window and share.
with reported as (
    select
        f.*,
        s.* exclude (origin, reference, site),
        if(f.is_sized, f.size_min_nm, null) as from_nm,
        if(f.is_sized, f.size_max_nm, null) as to_nm,
        case
            when f.value is null then f.note_if_null
            when f.is_doubtful then 'It is doubtful (' || f.flags || '), so it is not compared.'
            when f.is_mode then 'Modes differ from study to study, so they are not compared.'
            when f.is_sized and f.size_min_nm is null
                then 'Its size window is not known. Give it in the name, as in pn_7 or pn_7_3000.'
        end as refusal,
        dense_rank() over (order by f.species, from_nm, to_nm, f.hdv_share) as target_id
    from {{ ref('int_compared_factors') }} as f
    inner join {{ ref('int_compared_sites') }} as s using (origin, reference, site)
),

on_its_terms as (
    {{ harmonised(
        'select distinct target_id, species as for_species, from_nm, to_nm, hdv_share as at_share
        from reported where refusal is null'
    ) }}
),

peers as (
    select
        r.origin,
        r.reference,
        r.site,
        r.quantity,
        r.vehicle_class,
        r.unit,
        count(*) as n_comparable,
        min(h.value) as comparable_lowest,
        median(h.value) as comparable_median,
        max(h.value) as comparable_highest,
        max(h.extrapolated_share) as most_extrapolated,
        {{ merged_flags('list(h.flags)') }} as comparable_flags,
        string_agg(h.reference || ' (' || h.site || ')', '; ' order by h.reference, h.site) as compared_with
    from reported as r
    inner join on_its_terms as h using (target_id, vehicle_class, unit)
    where
        r.refusal is null and {{ is_poolable('h') }} and (r.is_sized or r.quantity = h.quantity)
        and r.reference != h.reference
        and (
            r.setting is null or r.setting = h.setting
            or {{ road_kind('r.setting') }} = {{ road_kind('h.setting') }}
        )
    group by all
)

select
    r.origin,
    r.reference,
    r.site,
    r.setting,
    r.country,
    r.year,
    r.speed_km_h,
    r.dilution_method,
    r.species,
    r.quantity,
    r.vehicle_class,
    r.size_min_nm,
    r.size_max_nm,
    r.hdv_share,
    r.value,
    r.unit,
    r.value_low,
    r.value_high,
    r.interval_kind,
    r.value / if(p.comparable_median > 0, p.comparable_median, null) as ratio,
    coalesce(p.n_comparable, 0) as n_comparable,
    p.comparable_lowest,
    p.comparable_median,
    p.comparable_highest,
    p.compared_with,
    p.most_extrapolated,
    p.comparable_flags,
    coalesce(
        r.refusal,
        if(p.n_comparable is null, 'No other study of such a road can be brought to its terms.', null),
        if(
            r.vehicle_class = 'fleet' and r.hdv_share is null,
            'Its heavy share is not known, so the others keep their own.',
            null
        )
    ) as note,
    r.source,
    r.flags,
    r.is_doubtful,
    r.is_simulated
from reported as r
left join peers as p using (origin, reference, site, quantity, vehicle_class, unit)
order by r.species, r.vehicle_class, r.origin, r.reference, r.site, r.size_min_nm, r.size_max_nm, r.quantity
