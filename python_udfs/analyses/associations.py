"""Correlations between series, and the test of workdays against weekends."""

from dataclasses import dataclass

import numpy as np
from scipy.stats import mannwhitneyu

from python_udfs.analyses.ranks import dense_ranks, kendall_tau
from python_udfs.arrays import BoolArray, FloatArray, IntArray

MIN_DAYS = 4  # With three days of each kind, no outcome reaches p < 0.05.


@dataclass(frozen=True)
class Correlation:
    status: str
    n_intervals: int
    pearson_r: float | None = None
    kendall_tau: float | None = None


@dataclass(frozen=True)
class WeekendTest:
    status: str
    p_value: float | None = None


def _last_digit(values: FloatArray) -> float:
    """The unit of the ninth digit after the first of the largest value."""
    largest = np.abs(values).max(initial=0)
    return float(10 ** (np.floor(np.log10(largest)) - 9)) if largest else 1.0


def rounded(values: FloatArray) -> FloatArray:
    """The values to nine digits of the largest, so that the last bits of an average break no tie."""
    unit = _last_digit(values)
    return np.asarray(np.rint(values / unit) * unit)


def is_constant(values: FloatArray) -> bool:
    """Whether the values differ by no more than rounding."""
    return bool(np.ptp(values) <= 1e-9 * np.abs(values).max())


class _Ranked:
    """A series with gaps, which is sorted once however many others it is set against."""

    def __init__(self, values: FloatArray) -> None:
        self.values = values
        self.present = np.isfinite(values)
        self._by_unit: dict[float, IntArray] = {}

    def ranks(self, kept: BoolArray, kept_values: FloatArray) -> IntArray:
        """Numbers in the order of `rounded(kept_values)`, with the same ties."""
        unit = _last_digit(kept_values)
        if unit not in self._by_unit:
            self._by_unit[unit] = dense_ranks(np.rint(np.where(self.present, self.values, 0) / unit))
        return self._by_unit[unit][kept]


def _correlation(first: _Ranked, second: _Ranked, min_intervals: int) -> Correlation:
    both = first.present & second.present
    x, y = first.values[both], second.values[both]
    if len(x) < max(min_intervals, 3):
        return Correlation("too_few_intervals", len(x))
    if is_constant(x) or is_constant(y):
        return Correlation("constant", len(x))
    dx, dy = x - x.mean(), y - y.mean()
    r = dx @ dy / np.sqrt((dx @ dx) * (dy @ dy))
    tau = kendall_tau(first.ranks(both, x), second.ranks(both, y))
    return Correlation("ok", len(x), min(max(float(r), -1.0), 1.0), tau)


def correlations(series: FloatArray, others: FloatArray, min_intervals: int) -> list[list[Correlation]]:
    """Pearson's r and Kendall's tau-b of each series with each other one, where neither is NaN."""
    against = [_Ranked(other) for other in others]
    return [[_correlation(one, other, min_intervals) for other in against] for one in map(_Ranked, series)]


def correlation(x: FloatArray, y: FloatArray, min_intervals: int) -> Correlation:
    """`correlations` for one pair."""
    return correlations(np.atleast_2d(x), np.atleast_2d(y), min_intervals)[0][0]


def weekend_test(workdays: FloatArray, weekend_days: FloatArray) -> WeekendTest:
    """The two-sided Mann-Whitney U test (Nickel et al.), on one mean for each day."""
    if min(len(workdays), len(weekend_days)) < MIN_DAYS:
        return WeekendTest("too_few_days")
    days = np.concatenate([workdays, weekend_days])
    if is_constant(days):
        return WeekendTest("constant")
    p_value = float(mannwhitneyu(*np.split(rounded(days), [len(workdays)])).pvalue)
    return WeekendTest("ok" if p_value < 0.05 else "not_significant", p_value)
