"""The data behind a site's factors."""

import streamlit as st

from apps import controls
from apps.display import show, side_by_side
from apps.page import chosen_period, chosen_quantity, chosen_site, page
from apps.sections import coverage, results, series, trace, wind

_VIEWS = {"overview": "Coverage and cycles", "trace": "Intervals and source files"}
_MOST_CHOICES = 20_000

with page("Data") as connection:
    site = chosen_site(connection)
    quantity = chosen_quantity(site)
    with st.sidebar:
        view = controls.one_of("Show", "view", list(_VIEWS), _VIEWS.__getitem__)
    if view == "overview":
        period = chosen_period(site, most_intervals=3000)
        show(coverage.calendar(site), results.warnings(site), coverage.flagged(site))
        show(coverage.funnel(site, quantity))
        show(series.time_series(site, quantity, period), wind.wind_rose(site))
        side_by_side(series.weekly_cycles(site, quantity))
    else:
        data = trace.factor_intervals(site, quantity)
        show(trace.intervals(site, quantity, data))
        if len(data):
            starts = data.interval_start.head(_MOST_CHOICES)
            by_name = dict(zip(starts.dt.strftime("%Y-%m-%d %H:%M"), starts, strict=True))
            start = by_name[controls.one_of("Interval (UTC; type to search)", "interval", list(by_name))]
            show(trace.source_lines(site, quantity, start))
    show(coverage.inputs(site))
