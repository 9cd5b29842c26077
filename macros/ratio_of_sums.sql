{# sum(signal) / sum(exposure) for each group of `keys`, with a 95 % interval.

   `rows` names a relation or an earlier step, with the keys, interval_start, local_start, signal, exposure and
   hdv_share. Sums are ordered, so that their last digits do not depend on how DuckDB shares out the work. #}
{% macro ratio_of_sums(rows, keys) -%}
    {%- set key_list = keys | join(', ') -%}
    with totals as materialized (
        select
            {{ key_list }},
            count(*) as n_intervals,
            sum(exposure order by interval_start) as total_exposure,
            sum(signal order by interval_start) / nullif(total_exposure, 0) as value,
            sum(exposure * hdv_share order by interval_start) / nullif(total_exposure, 0) as weighted_share,
            -- A denominator that may be zero leaves the ratio without bounds.
            min(exposure) > 0 as is_always_positive,
            coalesce(t_975(count(*) - 1) * stddev_samp(exposure) * sqrt(count(*)), 0) as exposure_margin,
            ratio_margin(
                {{ packed('interval_start', ['signal', 'exposure', 'hdv_share', day_number('local_start')]) }}
            ) as margin
        from {{ rows }}
        group by {{ key_list }}
    )

    select
        {{ key_list }},
        n_intervals,
        value,
        value - margin['half_width'] as ci_low,
        value + margin['half_width'] as ci_high,
        margin['method'] as ci_method,
        if(is_always_positive or total_exposure > exposure_margin, 'ok', 'no_traffic_signal') as status,
        if(status = 'ok' and {{ rounded('weighted_share') }} between 0 and 1, {{ rounded('weighted_share') }}, null)
            as hdv_share
    from totals
{%- endmacro %}
