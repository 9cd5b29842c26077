"""Registers the UDFs of models/marts/analyses. Each takes a group's rows as the macro `packed` lists them."""

from typing import Any

import duckdb
import numpy as np

from python_udfs.analyses.associations import FloatArray, correlation, weekend_test
from python_udfs.analyses.autocorrelation import split_autocorrelation
from python_udfs.analyses.factor_lines import temperature_line, trend
from python_udfs.bindings.arrow import NUMBERS, bind, each_row, unpacked

_LINE = "status varchar, level double, slope double, ci_low double, ci_high double"
_CORRELATIONS = "struct(status varchar, n_intervals integer, pearson_r double, kendall_tau double)[]"
_PARTS = """struct(
    status varchar, persistent double, daily double, weekly double, decay_time_d double,
    persistent_integral_d double, daily_integral_d double, weekly_integral_d double, r_squared double
)"""


def _temperature_line(packed: FloatArray, min_intervals: int) -> dict[str, Any]:
    columns = unpacked(packed, 4)
    day, temperature, signal, exposure = columns[:, np.isfinite(columns[1])]
    return vars(temperature_line(day, temperature, signal, exposure, min_intervals))


def _trend(packed: FloatArray, min_intervals: int) -> dict[str, Any]:
    day, signal, exposure = unpacked(packed, 3)
    return vars(trend(day, signal, exposure, min_intervals))


def _correlations(packed: FloatArray, n_others: int, min_intervals: int) -> list[dict[str, Any]]:
    values, *others = unpacked(packed, 1 + n_others)
    return [vars(correlation(values, other, min_intervals)) for other in others]


def _weekend_test(packed: FloatArray) -> dict[str, Any]:
    is_workday, means = unpacked(packed, 2)
    return vars(weekend_test(means[is_workday == 1], means[is_workday == 0]))


def _autocorrelation_parts(packed: FloatArray, interval_s: int) -> dict[str, Any]:
    civil_s, values = unpacked(packed, 2)
    return vars(split_autocorrelation(civil_s / 86400, values, interval_s / 86400))


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the functions to the connection's database."""
    one_setting = [NUMBERS, "integer"]
    bind(connection, "temperature_line", each_row(_temperature_line), one_setting, f"struct({_LINE})")
    bind(connection, "factor_trend", each_row(_trend), one_setting, f"struct({_LINE}, n_years integer)")
    bind(connection, "correlate", each_row(_correlations), [*one_setting, "integer"], _CORRELATIONS)
    bind(
        connection,
        "weekend_test",
        each_row(_weekend_test),
        [NUMBERS],
        "struct(status varchar, p_value double)",
    )
    bind(connection, "autocorrelation_parts", each_row(_autocorrelation_parts), one_setting, _PARTS)
