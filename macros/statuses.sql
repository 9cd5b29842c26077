{# The status of an estimate that has a value, from its rows of int_estimates, quantities and int_caveats. #}
{% macro strength(estimate, quantity, caveats) -%}
    case
        when {{ estimate }}.status != 'ok' then {{ estimate }}.status
        when {{ caveats }}.is_spread or ({{ caveats }}.has_coarse_counts and {{ estimate }}.vehicle_class != 'fleet')
            then 'coarser_than_interval'
        when {{ caveats }}.is_below_limit then 'below_detection_limit'
        when {{ quantity }}.caveat is not null then {{ quantity }}.caveat
        when {{ estimate }}.ci_high < 0 then 'negative'
        when {{ estimate }}.ci_low <= 0 or {{ estimate }}.ci_low is null then 'not_significant'
        when {{ quantity }}.quantity in ('no', 'no2', 'o3') then 'not_conserved'
        when {{ caveats }}.has_typical_traffic and {{ estimate }}.vehicle_class != 'fleet' then 'typical_traffic'
        else 'ok'
    end
{%- endmacro %}
