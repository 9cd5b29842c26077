-- One row per PMF factor. The study's label for a number or a marker replaces the suggested one.
with factors as (
    select
        study,
        site,
        generate_subscripts(fit['factors'], 1) as factor,
        unnest(fit['factors']) as one
    from {{ ref('int_pmf_fits') }}
),

keys as (
    select
        study,
        site,
        factor,
        factor::varchar as factor_or_marker
    from factors
    union all
    select
        study,
        site,
        arg_max(f.factor, f.one['profile'][s.species_number]) as factor,
        s.quantity as factor_or_marker
    from factors as f
    inner join {{ ref('stg_pmf_species') }} as s using (study, site)
    group by study, site, s.quantity
),

stated as (
    select
        study,
        site,
        k.factor,
        list(distinct l.label order by l.label) as labels
    from keys as k
    inner join {{ ref('stg_pmf_labels') }} as l using (study, site, factor_or_marker)
    group by all
)

select
    study,
    site,
    factor,
    'pmf_' || factor as quantity,
    case
        when s.labels = ['brake_wear', 'exhaust'] then 'traffic'
        else coalesce(array_to_string(s.labels, ' or '), f.one['label'])
    end as label,
    f.one['label'] as suggested_label,
    s.labels is not null as is_stated,
    list_sum(f.one['profile']) as mean_mass,
    f.one['mapped_share'] as mapped_share
from factors as f
left join stated as s using (study, site, factor)
