-- One row per site, quantity, dilution method and fault that its intervals show, in words, with the lines
-- that would leave it out. A serious offset `is_allowed_for` if the recommended factors have a constant.
{% set civil = to_civil("make_timestamp((t * 1e6)::bigint)", "s.time_zone") %}
with stations as (
    select
        study,
        site,
        if(count(*) = 1, any_value(kerbside_station), 'the downwind station') as kerbside,
        if(count(*) = 1, any_value(background_station), 'the upwind station') as background
    from {{ ref('stg_pairings') }}
    group by study, site
),

placed as (
    select
        f.*,
        q.quantity,
        q.kind,
        q.concentration_unit as unit,
        q.factor_unit,
        f.factor * q.factor_per_m2 as stated,
        m.tracer,
        s.has_model_constant,
        starts_with(f.suspect, 'tracer') is true as is_tracer,
        if(is_tracer, m.tracer, q.quantity) as variable,
        if(is_tracer, 'ug/m3', q.concentration_unit) as own_unit,
        variable || case
            when ends_with(f.suspect, 'kerbside') then ' at ' || p.kerbside
            when ends_with(f.suspect, 'background') then ' at ' || p.background
            else ''
        end as series,
        list_transform(f.starts_s, lambda t: {{ civil }}) as local_starts,
        list_transform(f.ends_s, lambda t: {{ civil }}) as local_ends,
        list_transform([f.last_end_s], lambda t: {{ civil }})[1] as local_end
    from {{ ref('int_fault_signs') }} as f
    inner join {{ ref('int_quantities') }} as q using (study, site, position)
    inner join {{ ref('stg_dilution_methods') }} as m using (study, site, dilution_method)
    inner join {{ ref('stg_sites') }} as s using (study, site)
    inner join stations as p using (study, site)
),

timed as (
    select
        *,
        strftime(local_starts[1], 'from %-d %B %Y, %H:%M') || strftime(local_end, ' to %-d %B %Y, %H:%M')
        || if(n_periods > 1 and check_name != 'span_checks', format(' ({} periods)', n_periods), '') as period,
        format(
            'the fleet''s factor is {:.3g} {} and not {:.3g} ({:+.0f} %)',
            stated * (1 + effect), factor_unit, stated, 100 * effect
        ) as fleet_outcome,
        coalesce(fleet_outcome, 'there is a factor, which there is not now') || coalesce(
            ', and ' || nullif(concat_ws(
                ' and ',
                format('that of light duty moves by {:+.0f} %', 100 * ldv_effect),
                format('that of heavy duty by {:+.0f} %', 100 * hdv_effect)
            ), ''),
            ''
        ) as outcome,
        -- A repeated period stands for all the later checks.
        list_filter(range(1, len(starts_s) + 1), lambda i: (
            check_name != 'span_checks' or starts_s[i] < starts_s[1] + reference
        )) as listed,
        concat(
            case
                when check_name != 'span_checks' then ''
                when reference % 3600 = 0 then format(', every: {:.0f}h', reference / 3600)
                else format(', every: {:.0f}min', reference / 60)
            end,
            if(check_name = 'direction_outage' or kind = 'pmf_factor', '', ', quantity: ' || variable),
            ', why: ', replace(check_name, '_', ' ')
        ) as other_keys
    from placed
),

worded as (
    select
        *,
        case
            when check_name = 'standing_offset' then format(
                '{} differs by {:+.3g} {} between the stations even without traffic: {:.0f} % of its '
                || 'increment. If that is an offset between the stations{}, {}. If it is emission that does '
                || 'not follow the counts, the factor stands. {}',
                quantity, size, unit, 100 * abs(size / reference), coalesce(', in it or in ' || tracer, ''),
                outcome,
                if(
                    has_model_constant,
                    'The recommended factors allow for it (model_constant), but groups and trends do not.',
                    'Run the instruments side by side and calibrate them, or set model_constant: true.'
                )
            )
            when check_name = 'step' and suspect is null then format(
                '{}: {} the increment is {:.3g} {} {} than the other days lead one to expect, by night as by '
                || 'day. That points to a step in an instrument{}, and not to emission. Without that time, {}. '
                || 'Look in the stations'' logs, and calibrate or exclude it.',
                quantity, period, abs(size), unit, if(size > 0, 'higher', 'lower'),
                coalesce(' for it or for ' || tracer, ''), outcome
            )
            when check_name = 'step' then format(
                '{}: {} the increment of {} is {:.2g} times what the other days lead one to expect, and {}. '
                || 'Without that time, {}. Look in the stations'' logs for a changed calibration.',
                quantity, period, variable, size,
                if(is_tracer, 'that of ' || quantity || ' is not', 'its background moves too'), outcome
            )
            when check_name = 'drift' then format(
                '{}: the increment drifts by {:+.3g} {} over the campaign, by night as by day. That points to '
                || 'an instrument{}, and not to emission. Without the drift, {}. Correct the readings with the '
                || 'zero checks (calibration).',
                quantity, size, unit, coalesce(' for it or for ' || tracer, ''), outcome
            )
            when check_name = 'unit_change' then format(
                '{}: {} {} is {:.3g} times as high as at other times, as if its unit had changed. With only '
                || 'one of the two parts, {}. Give each part its own unit, or a calibration factor.',
                quantity, period, series, size, outcome
            )
            when check_name = 'dead_analyser' then format(
                '{}: {} {} stays at {:.0f} % of its usual {:.3g} {}. The analyser seems dead. '
                || 'Without that time, {}. Exclude it.',
                quantity, period, series, abs(100 * size / reference), reference, own_unit, outcome
            )
            when check_name = 'span_checks' then format(
                '{}: every {:g} h {}, {} jumps to {:.3g} {} on average. These {} intervals look like span or '
                || 'zero checks. Without them, {}. Exclude them.',
                quantity, reference / 3600, period, series, size, own_unit, n_intervals, outcome
            )
            when check_name in ('spikes', 'dominant_day') then format(
                '{}: {} {} is {:.3g} {} on average, against {:.3g} at other times, and {}. Without {}, {}. '
                || 'Find out what happened, and exclude it unless it came from the traffic.',
                quantity, period, series, size, own_unit, reference,
                if(is_tracer, quantity || ' does not follow', 'the traffic does not explain it'),
                if(n_intervals = 1, 'this interval', format('these {} intervals', n_intervals)), outcome
            )
            when check_name = 'direction_outage' then format(
                '{}: {} the counts ''{}'' are zero while the rest of the traffic runs. Without these {} '
                || 'intervals, {}. Exclude them, unless the road was closed.',
                quantity, period, direction, n_intervals, outcome
            )
            when check_name = 'lorry_drift' then format(
                '{}: the heavy share on workdays changes by a factor of {:.1f} in the campaign. If the counter '
                || 'drifts and the share stayed as at one end, {}. Check the counter against a manual count.',
                quantity, size, outcome
            )
            when check_name = 'lorries_without_nox' then format(
                '{}: the increment of {} gives a counted lorry {:.1f} times a light vehicle''s emission, where '
                || 'the study assumes {:.1f}. With that ratio and the same light factor, {}. Check the lorry '
                || 'counts, the assumed factors, and the tracer for an offset.',
                quantity, tracer, size, reference, outcome
            )
        end as message,
        case
            when check_name in ('step', 'dead_analyser', 'span_checks', 'spikes', 'dominant_day', 'direction_outage')
                then 'selection:' || chr(10) || '  exclude_periods:' || array_to_string(list_transform(
                        listed,
                        lambda i: chr(10) || strftime(local_starts[i], '    - {from: %Y-%m-%d %H:%M, ')
                        || strftime(local_ends[i], 'to: %Y-%m-%d %H:%M') || other_keys || '}'
                    ), '')
        end as study_lines
    from timed
),

together as (
    select
        *,
        check_name = 'standing_offset' and has_model_constant as is_allowed_for,
        make_timestamp((starts_s[1] * 1e6)::bigint) as period_start,
        make_timestamp((last_end_s * 1e6)::bigint) as period_end
    from worded
    union all by name
    select
        study,
        site,
        q.quantity,
        m.dilution_method,
        'reactive_tracer' as check_name,
        true as is_serious,
        false as is_allowed_for,
        format(
            '{}: the tracer {} reacts on its way to the inlet, so its increment does not measure dilution. The '
            || 'factor is wrong by an unknown amount. Use NOx, CO2 or another gas that lasts.',
            q.quantity, m.tracer
        ) as message
    from {{ ref('stg_dilution_methods') }} as m
    inner join {{ ref('int_quantities') }} as q using (study, site)
    where {{ is_reactive('m.tracer') }} and q.kind != 'size_bin' and q.quantity != m.tracer
),

accepted as (
    select
        study,
        site,
        unnest(  -- noqa: AL03
            from_json(value, '[{"check": "varchar", "quantity": "varchar", "why": "varchar"}]'), recursive := true
        )
    from {{ ref('stg_settings') }}
    where key = 'accept_findings'
)

select
    f.study,
    f.site,
    f.quantity,
    f.dilution_method,
    f.check_name,
    f.period_start,
    f.period_end,
    f.effect,
    f.ldv_effect,
    f.hdv_effect,
    f.is_serious and not f.is_allowed_for as is_serious,
    f.is_serious and f.is_allowed_for as is_allowed_for,
    (
        select string_agg(a.why, ' ' order by a.why) from accepted as a
        where a.study = f.study and a.site = f.site and a."check" = f.check_name
            and coalesce(replace(lower(a.quantity), '.', '_') = f.quantity, true)
    ) as accepted_reason,
    f.message,
    f.study_lines
from together as f
