-- One row per station, interval and cell with enough data: its number, surface and volume, for spheres.
-- Within a bin, each moment's density is a straight line whose slope comes from the bins beside it. The
-- bin keeps its content, and a cut is far more exact than with a level line.
{{ batched_by_period() }}
{{ reused_by('int_scan_checksums') }}
{% set moments = {'number': '1', 'surface': 'pi() * (d / 1000) ^ 2', 'volume': 'pi() / 6 * (d / 1000) ^ 3'} %}

with densities as (
    select
        m.*,
        b.diameter_nm as d,
        log10(b.diameter_nm) as centre,
        {% for moment, per_particle in moments.items() %}
            m.dndlogdp * {{ per_particle }} as {{ moment }},
        {% endfor %}
        b.log_upper - b.log_lower as bin_width
    from {{ ref('int_bin_means') }} as m
    inner join {{ ref('int_bins') }} as b using (study, site, source_number, bin_set, bin)
    where {{ is_new('m') }} and {{ in_period('m.interval_start') }}
),

sloped as (
    select
        *,
        {% for name in ['centre'] + moments | list %}
            coalesce(lead({{ name }}) over by_size, {{ name }})
            - coalesce(lag({{ name }}) over by_size, {{ name }}) as {{ name }}_step,
        {% endfor %}
        {% for moment in moments %}
            coalesce({{ moment }}_step / nullif(centre_step, 0), 0) as {{ moment }}_slope,
        {% endfor %}
        bin_width / 2 as half_width
    from densities
    window by_size as (partition by study, site, source_number, bin_set, interval_start order by bin)
),

-- The slope is limited so that the line does not cross zero within the bin.
of_bin_sets as (
    select
        p.study,
        p.site,
        p.station,
        p.source_number,
        p.is_aerodynamic,
        p.bin_set,
        p.cell,
        s.interval_start,
        {% for moment in moments %}
            sum(p.width * (
                s.{{ moment }} + p.off_centre * sign(s.{{ moment }}_slope)
                * least(abs(s.{{ moment }}_slope), abs(s.{{ moment }}) / s.half_width)
            )) as {{ moment }},
        {% endfor %}
        min(s.coverage) as share,
        max(s.duration_s) as duration_s
    from sloped as s
    inner join {{ ref('int_bin_pieces') }} as p using (study, site, source_number, bin_set, bin)
    group by all
    having count(*) = any_value(p.n_pieces)
),

of_sources as materialized (
    select
        c.study,
        c.site,
        c.station,
        c.source_number,
        c.cell,
        c.interval_start,
        {% for moment in moments %}
            sum(c.{{ moment }} * c.share) / sum(c.share) as {{ moment }},
        {% endfor %}
        bool_or(c.is_aerodynamic) as is_aerodynamic,
        least({{ rounded('sum(c.share)') }}, 1) as coverage,
        max(c.duration_s) > 1.1 * any_value(s.interval_s) as is_spread
    from of_bin_sets as c
    inner join {{ source('raw', 'sites') }} as s using (study, site)
    group by all
    having coverage >= {{ rounded('any_value(s.min_coverage)') }}
),

overlapping as (
    select
        study,
        site,
        station,
        cell
    from {{ ref('int_bin_pieces') }}
    group by all
    having count(distinct source_number) > 1
),

-- Where a station's instruments overlap, mobility goes before aerodynamic, and then the first listed.
chosen as (
    select s.* from of_sources as s
    semi join overlapping using (study, site, station, cell)
    qualify row_number() over (
            partition by s.study, s.site, s.station, s.cell, s.interval_start
            order by coalesce(s.is_aerodynamic, false), s.source_number
        ) = 1
    union all
    select s.* from of_sources as s
    anti join overlapping using (study, site, station, cell)
)

-- In this order, a batch of quantities reads only its own cells.
select * exclude (is_aerodynamic) from chosen
order by cell
