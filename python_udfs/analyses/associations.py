"""Correlations between series, and the test of workdays against weekends."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.stats import kendalltau, mannwhitneyu

FloatArray = NDArray[np.float64]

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


def rounded(values: FloatArray) -> FloatArray:
    """The values to nine digits of the largest, so that the last bits of an average break no tie."""
    largest = np.abs(values).max(initial=0)
    if largest == 0:
        return values
    unit = 10 ** (np.floor(np.log10(largest)) - 9)
    return np.asarray(np.rint(values / unit) * unit)


def is_constant(values: FloatArray) -> bool:
    """Whether the values differ by no more than rounding."""
    return bool(np.ptp(values) <= 1e-9 * np.abs(values).max())


def correlation(x: FloatArray, y: FloatArray, min_intervals: int) -> Correlation:
    """Pearson's r and Kendall's tau-b, in O(n log n), over the places where neither is NaN."""
    both = np.isfinite(x) & np.isfinite(y)
    x, y = x[both], y[both]
    if len(x) < max(min_intervals, 3):
        return Correlation("too_few_intervals", len(x))
    if is_constant(x) or is_constant(y):
        return Correlation("constant", len(x))
    dx, dy = x - x.mean(), y - y.mean()
    r = (dx * dy).sum() / np.sqrt((dx**2).sum() * (dy**2).sum())
    tau = kendalltau(rounded(x), rounded(y), method="asymptotic").statistic
    return Correlation("ok", len(x), min(max(float(r), -1.0), 1.0), float(tau))


def weekend_test(workdays: FloatArray, weekend_days: FloatArray) -> WeekendTest:
    """The two-sided Mann-Whitney U test (Nickel et al.), on one mean for each day."""
    if min(len(workdays), len(weekend_days)) < MIN_DAYS:
        return WeekendTest("too_few_days")
    days = np.concatenate([workdays, weekend_days])
    if is_constant(days):
        return WeekendTest("constant")
    p_value = float(mannwhitneyu(*np.split(rounded(days), [len(workdays)])).pvalue)
    return WeekendTest("ok" if p_value < 0.05 else "not_significant", p_value)
