"""Correlations, cycles, lines, trends and summaries as functions for SQL."""

from collections.abc import Iterator
from typing import Any

import duckdb
import numpy as np

from python_udfs.analyses.associations import correlations, weekend_test
from python_udfs.analyses.autocorrelation import split_autocorrelation, split_autocorrelations
from python_udfs.analyses.factor_lines import temperature_line, trend
from python_udfs.analyses.lags import lagged_correlations
from python_udfs.analyses.summaries import summarise
from python_udfs.arrays import FloatArray, blocks, cells, groups, with_same_gaps
from python_udfs.bindings.arrow import (
    NUMBERS,
    Structs,
    bind,
    bind_matrix,
    each_row,
    shared_and_values,
    unpacked,
)

_LINE = "status varchar, level double, slope double, ci_low double, ci_high double"
_TREND = f"{_LINE}, n_years integer"
_CORRELATION = "status varchar, n_intervals integer, pearson_r double, kendall_tau double"
_PARTS = """
    status varchar, persistent double, daily double, weekly double, decay_time_d double,
    persistent_integral_d double, daily_integral_d double, weekly_integral_d double, r_squared double
"""
_SUMMARY = "grouping_number integer, label double, n_intervals integer, mean double, percentiles double[]"
_LAGGED = "pair integer, utc_offset_s double, lag_h integer, n_hours integer, r double"


def _each_series(columns: FloatArray, n_shared: int) -> Iterator[tuple[int, FloatArray, FloatArray]]:
    """Each position, the shared columns and its own, at the times that have it and the last shared one."""
    shared, values = shared_and_values(columns, n_shared)
    for position, series in enumerate(values, 1):
        times = np.flatnonzero(~np.isnan(series) & ~np.isnan(shared[-1]))
        if len(times):
            yield position, shared.take(times, axis=1), series[times]


def _line(columns: FloatArray, min_intervals: int) -> dict[str, Any]:
    day, temperature, signal, exposure = columns[:, np.isfinite(columns[1])]
    return vars(temperature_line(day, temperature, signal, exposure, min_intervals))


def _temperature_lines(columns: FloatArray, min_intervals: int) -> Structs:
    for position, (day, temperature, exposure), signal in _each_series(columns, 3):
        yield {"position": position, **_line(np.array([day, temperature, signal, exposure]), min_intervals)}


def _factor_trends(columns: FloatArray, min_intervals: int) -> Structs:
    for position, (day, exposure), signal in _each_series(columns, 2):
        yield {"position": position, **vars(trend(day, signal, exposure, min_intervals))}


def _correlate_columns(columns: FloatArray, n_others: int, min_intervals: int) -> Structs:
    others, values = shared_and_values(columns, n_others)
    for at, found in enumerate(correlations(values, others, min_intervals)):
        if not np.isnan(values[at]).all():
            for number, correlation in enumerate(found, 1):
                yield {"position": at + 1, "other": number, **vars(correlation)}


def _autocorrelate_columns(columns: FloatArray, interval_s: int) -> Structs:
    (civil_s,), values = shared_and_values(columns, 1)
    for series, times in with_same_gaps(~np.isnan(values) & ~np.isnan(civil_s)):
        found = split_autocorrelations(
            civil_s[times] / 86400, cells(values, series, times), interval_s / 86400
        )
        for at, parts in zip(series.tolist(), found, strict=True):
            yield {"position": at + 1, "n_intervals": len(times), **vars(parts)}


def _summarise_columns(columns: FloatArray, n_groupings: int, probabilities: FloatArray) -> Structs:
    groupings, values = shared_and_values(columns, n_groupings)
    for number, labels in enumerate(groupings, 1):
        for label, times in groups(labels):
            for series in blocks(np.arange(len(values)), len(times)):
                found = summarise(cells(values, series, times), probabilities)
                for at, n, mean, percentiles in zip(*(x.tolist() for x in (series, *found)), strict=True):
                    if n:
                        group = {"position": at + 1, "grouping_number": number, "label": label}
                        yield {**group, "n_intervals": n, "mean": mean, "percentiles": percentiles}


def _lagged_correlations(
    columns: FloatArray, firsts: FloatArray, seconds: FloatArray, max_lag_h: int
) -> Structs:
    (utc_offset_s,), series = shared_and_values(columns, 1)
    if len(firsts) != len(seconds) or not np.isin([firsts, seconds], np.arange(len(series)) + 1).all():
        raise ValueError(
            f"Each pair needs two positions from 1 to {len(series)}, not {firsts} and {seconds}."
        )
    pairs = [(int(first) - 1, int(second) - 1) for first, second in zip(firsts, seconds, strict=True)]
    for found in lagged_correlations(columns[0], utc_offset_s, series, pairs, max_lag_h):
        yield {**found._asdict(), "pair": found.pair + 1}


def _temperature_line(packed: FloatArray, min_intervals: int) -> dict[str, Any]:
    return _line(unpacked(packed, 4), min_intervals)


def _factor_trend(packed: FloatArray, min_intervals: int) -> dict[str, Any]:
    day, signal, exposure = unpacked(packed, 3)
    return vars(trend(day, signal, exposure, min_intervals))


def _correlate(packed: FloatArray, n_others: int, min_intervals: int) -> list[dict[str, Any]]:
    values, others = np.split(unpacked(packed, 1 + n_others), [1])
    return [vars(found) for found in correlations(values, others, min_intervals)[0]]


def _weekend_test(packed: FloatArray) -> dict[str, Any]:
    is_workday, means = unpacked(packed, 2)
    return vars(weekend_test(means[is_workday == 1], means[is_workday == 0]))


def _autocorrelation_parts(packed: FloatArray, interval_s: int) -> dict[str, Any]:
    civil_s, values = unpacked(packed, 2)
    return vars(split_autocorrelation(civil_s / 86400, values, interval_s / 86400))


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the functions of a site's matrix, and those of one quantity's flat list."""
    for name, of_matrix, settings, fields in (
        ("temperature_lines", _temperature_lines, ["integer"], _LINE),
        ("factor_trends", _factor_trends, ["integer"], _TREND),
        ("correlate_columns", _correlate_columns, ["integer", "integer"], f"other integer, {_CORRELATION}"),
        ("autocorrelate_columns", _autocorrelate_columns, ["integer"], f"n_intervals integer, {_PARTS}"),
        ("summarise_columns", _summarise_columns, ["integer", NUMBERS], _SUMMARY),
    ):
        bind_matrix(connection, name, of_matrix, settings, f"position integer, {fields}")
    pairs = ["integer[]", "integer[]"]
    bind_matrix(connection, "lagged_correlations", _lagged_correlations, [*pairs, "integer"], _LAGGED)

    for name, of_list, settings, result in (
        ("temperature_line", _temperature_line, ["integer"], f"struct({_LINE})"),
        ("factor_trend", _factor_trend, ["integer"], f"struct({_TREND})"),
        ("correlate", _correlate, ["integer", "integer"], f"struct({_CORRELATION})[]"),
        ("weekend_test", _weekend_test, [], "struct(status varchar, p_value double)"),
        ("autocorrelation_parts", _autocorrelation_parts, ["integer"], f"struct({_PARTS})"),
    ):
        bind(connection, name, each_row(of_list), [NUMBERS, *settings], result)
