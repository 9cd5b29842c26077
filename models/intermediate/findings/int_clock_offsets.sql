-- One row per pair of series and season in which they agree clearly better when one is moved by whole hours.
-- The ranks of changes from hour to hour are compared, since levels are alike at any small lag. Summer and
-- winter time are taken apart, because a wrong zone is often wrong in only one of them.
{% set arrays = ['[i.ldv_per_h + i.hdv_per_h]'] %}
{% for name in ['increments', 'kerbside', 'background'] %}
    {% do arrays.append('list_transform(p.places, lambda n: if(c.is_spread[n], null, c.' ~ name ~ '[n]))') %}
{% endfor %}
with compared as (
    select * from {{ ref('int_quantities') }}
    inner join {{ ref('int_matrix_columns') }} using (study, site)
    where not {{ is_reactive('quantity') }}
        and (kind = 'measured' or (kind = 'size_range' and moment = 'number'))
),

pairs as (
    select
        study,
        site,
        n_before_bins,
        unnest([quantity || ' increment', 'kerbside ' || quantity]) as name,
        unnest([if(quantity = 'nox', 'traffic', 'nox increment'), 'background ' || quantity]) as reference,
        1 + unnest([position, position + n_before_bins]) as name_column,
        1 + unnest([
            if(quantity = 'nox', 0, max(if(quantity = 'nox', position, null)) over of_site),
            position + 2 * n_before_bins
        ]) as reference_column
    from compared
    window of_site as (partition by study, site)
),

listed as (
    select
        study,
        site,
        range(1, any_value(n_before_bins) + 1) as places,
        list(name order by name) as names,
        list(reference order by name) as against,
        list(name_column order by name) as name_columns,
        list(reference_column order by name) as reference_columns
    from pairs
    where reference_column is not null
    group by study, site
),

-- The columns are the traffic, then all increments, all kerbside and all background values.
correlations as (
    select
        study,
        site,
        any_value(p.names) as names,
        any_value(p.against) as against,
        unnest(lagged_correlations(  -- noqa: AL03
            {{ matrix(['epoch(i.local_start - interval_start)'], arrays | join(' || ')) }},
            any_value(p.name_columns)::integer[],
            any_value(p.reference_columns)::integer[],
            12
        ), recursive := true)
    from {{ ref('int_conditions') }} as i
    inner join listed as p using (study, site)
    left join {{ ref('int_increment_arrays') }} as c using (study, site, interval_start)
    group by study, site
),

best as (
    select
        study,
        site,
        names[pair] as name,
        against[pair] as reference,
        utc_offset_s,
        arg_max(lag_h, r) as best_lag_h,
        max(r) as best_r,
        any_value(r) filter (where lag_h = 0) as own_r,
        min(n_hours) as fewest_hours
    from correlations
    where n_hours >= 48
    group by all
)

select
    study,
    site,
    regexp_replace(name, '^kerbside | increment$', '') as quantity,
    'clock_offset' as check_name,
    format('{} against {} at UTC{:+g}', name, reference, utc_offset_s / 3600) as subject,
    best_lag_h::double as value,
    format(
        'the {} follows the {} best if moved {} h {} (r {:.2f} against {:.2f}, '
        || 'while civil time is UTC{:+g}). Check zone and marks of both sources.',
        name, reference, abs(best_lag_h), if(best_lag_h > 0, 'earlier', 'later'), best_r, own_r,
        utc_offset_s / 3600
    ) as message
from best
-- Series that mirror each other, as swapped stations do, agree a little at the next lag.
where best_r > greatest(0.2, 5 / sqrt(fewest_hours), -own_r)
    and best_r - own_r > greatest(0.05, 3 / sqrt(fewest_hours))
