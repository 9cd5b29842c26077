-- One row per station and interval: arrays over the site's cells, with null where a cell has too little data.
{% set length = array_length('cell', ref('int_size_cells')) %}
{% set moments = ['number', 'surface', 'volume'] %}
with rebinned as materialized (
    select * from {{ ref('int_rebinned_spectra') }}
),

-- Mostly a station has one instrument with one set of bins, and there is nothing to join.
shared as (
    select
        study,
        site,
        station,
        interval_start
    from rebinned
    group by all
    having count(*) > 1
),

of_sources as (
    select
        *,
        false as is_shared
    from rebinned
    anti join shared using (study, site, station, interval_start)
    union all by name
    select
        study,
        site,
        station,
        source_number,
        interval_start,
        bool_or(r.is_aerodynamic) as is_aerodynamic,
        max(r.overhang) as overhang,
        {% for name in moments %}
            {{ array_of('weighted_avg(r.' ~ name ~ '[#], r.shares[#])', length) }} as {{ name }},
        {% endfor %}
        {{ array_of('sum(if(r.number[#] is null, null, r.shares[#]))', length) }} as shares,
        true as has_gaps,
        true as is_shared
    from rebinned as r
    semi join shared using (study, site, station, interval_start)
    group by study, site, station, source_number, interval_start
),

excluded as (
    select * from {{ ref('int_exclusions') }}
    where coalesce(quantity, 'spectrum') = 'spectrum'
),

with_coverage as (
    select
        *,
        if(
            has_gaps,
            list_transform(shares, lambda share: {{ rounded('share') }}),
            list_resize([]::double[], len(shares), {{ rounded('shares[1]') }})
        ) as rounded_shares,
        range(1, len(shares) + 1) as cells,
        {{ rounded('s.min_coverage') }} as least_share,
        if({{ is_spread('overhang') }}, [source_number], []) as spread_sources
    from of_sources
    inner join {{ ref('stg_sites') }} as s using (study, site)
    anti join excluded using (study, site, station, interval_start)
),

judged as (
    select
        *,
        list_transform(cells, lambda c: if(
            number[c] is not null and rounded_shares[c] >= least_share, least(rounded_shares[c], 1), null
        )) as coverage
    from with_coverage
),

covered as materialized (
    select
        study,
        site,
        station,
        interval_start,
        is_shared,
        number_in_bins,
        magnitude,
        -- Where a station's instruments overlap, mobility goes before aerodynamic, and then the first listed.
        is_aerodynamic::integer * 1000000 + source_number as precedence,
        {% for name in moments %}
            list_transform(cells, lambda c: if(coverage[c] is null, null, judged.{{ name }}[c]))
                as {{ name }},
        {% endfor %}
        coverage,
        list_transform(coverage, lambda share: if(share is null, null, source_number)) as source_numbers,
        spread_sources
    from judged
)

select * exclude (is_shared, precedence) from covered
where not is_shared
union all by name
select
    study,
    site,
    station,
    interval_start,
    {% for name in moments + ['coverage', 'source_numbers'] %}
        {{ array_of('arg_min(' ~ name ~ '[#], precedence)', length) }} as {{ name }},
    {% endfor %}
    flatten(list(spread_sources)) as spread_sources
from covered
where is_shared
group by study, site, station, interval_start
