"""The fleet factor as a straight line in temperature, and over the years.

Both fits extend the ratio of sums: they model signal = factor x exposure, and never divide by the exposure of
one interval, which is noisy and may be zero.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from python_udfs.arrays import FloatArray

REFERENCE_C = 15
MIN_RANGE_K = 5
MIN_DAYS = 7
MIN_YEARS = 3
WEEKS = 52


@dataclass(frozen=True)
class Line:
    """factor = level + slope x, with the slope's 95 % interval."""

    status: str
    level: float | None = None
    slope: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None


@dataclass(frozen=True)
class Trend(Line):
    n_years: int = 0


def _judged(level: float, slope: float, margin: float) -> tuple[str, float, float, float, float]:
    """A slope that is only rounding is not significant, however small its scatter."""
    is_clear = abs(slope) > max(margin, 1e-9 * abs(level))
    return "ok" if is_clear else "not_significant", level, slope, slope - margin, slope + margin


def _is_positive(terms: FloatArray) -> bool:
    """Whether a sum is clearly above zero, by the test that the ratio of sums puts to its denominator."""
    noise = stdtrit(len(terms) - 1, 0.975) * terms.std(ddof=1) * np.sqrt(len(terms))
    return bool(terms.sum() > (0 if terms.min() >= 0 else noise))


def temperature_line(
    day: FloatArray, temperature_c: FloatArray, signal: FloatArray, exposure: FloatArray, min_intervals: int
) -> Line:
    """E(T) = level + slope (T - 15 C) (Klose et al. 2009, section 5.3).

    The residuals signal - E(T) exposure sum to zero, alone and times T. The interval is a jackknife that
    leaves out one day at a time, or one week if there are four and that is wider, for weather has spells.
    """
    if len(day) < min_intervals:
        return Line("too_few_intervals")
    if len(np.unique(day)) < MIN_DAYS:
        return Line("too_few_days")
    if np.ptp(np.quantile(temperature_c, [0.05, 0.95])) < MIN_RANGE_K:
        return Line("narrow_range")
    if not _is_positive(exposure):
        return Line("no_traffic_signal")
    centre = np.average(temperature_c, weights=exposure)
    x = temperature_c - centre
    if not _is_positive(exposure * x**2):
        return Line("no_traffic_signal")
    terms = np.array([exposure, exposure * x, exposure * x**2, signal, signal * x])
    totals = terms.sum(axis=1)
    slope = totals[4] / totals[2]

    margin = 0.0
    for units in (day, (day - day.min()) // 7):
        names, unit = np.unique(units, return_inverse=True)
        if len(names) < 4:
            continue
        e, ex, exx, s, sx = totals[:, None] - np.array([np.bincount(unit, term) for term in terms])
        determinant = e * exx - ex**2
        if determinant.min() <= 1e-9 * totals[0] * totals[2]:  # One day or week holds all the contrast.
            return Line("narrow_range")
        error = np.sqrt((len(names) - 1) * ((e * sx - ex * s) / determinant).var())
        margin = max(margin, stdtrit(len(names) - 1, 0.975) * error)
    return Line(*_judged(totals[3] / totals[0] + slope * (REFERENCE_C - centre), slope, margin))


def trend(day: FloatArray, signal: FloatArray, exposure: FloatArray, min_intervals: int) -> Trend:
    """The change per year, and the level midway through the years that count.

    Years run from the first day. Each week's factor is a term for its place in the year plus one for its
    year, so a week is only ever compared with the same week of other years. A year counts if it shares half
    its weeks with others. The line goes through the years' levels, and the years are its independent units.
    """
    year, week = np.divmod(((day - day.min() + 0.5) / 365.25 * WEEKS).astype(int), WEEKS)
    sums = np.zeros((3, year.max() + 1, WEEKS))
    for total, values in zip(sums, (signal, exposure, np.ones(len(day))), strict=True):
        np.add.at(total, (year, week), values)
    signals, exposures, counts = sums

    used, before = counts > 0, -1
    while used.sum() != before:
        before = used.sum()
        used &= used.sum(axis=0) > 1
        used &= ((used.sum(axis=1) >= WEEKS / 2) & ((counts * used).sum(axis=1) >= min_intervals))[:, None]
    years = np.flatnonzero(used.any(axis=1))
    if len(years) < MIN_YEARS:
        return Trend("record_too_short", n_years=len(years))
    cells = np.ix_(years, np.flatnonzero(used.any(axis=0)))
    signals, exposures = (signals * used)[cells], (exposures * used)[cells]
    by_week = exposures.sum(axis=0)
    if by_week.min() <= 0 or not all(map(_is_positive, exposures)):
        return Trend("no_traffic_signal", n_years=len(years))

    # With the weeks' terms eliminated, the years' are fixed but for a constant.
    normal = np.diag(exposures.sum(axis=1)) - (exposures / by_week) @ exposures.T
    excess = (signals - exposures * signals.sum(axis=0) / by_week).sum(axis=1)
    levels, _, rank, _ = np.linalg.lstsq(normal, excess, rcond=1e-9)
    if rank < len(years) - 1:  # Two groups of years have no week in common.
        return Trend("record_too_short", n_years=len(years))
    # Each week is weighted by its exposure in a typical year, however many years measured it.
    of_weeks = (signals.sum(axis=0) - levels @ exposures) / by_week
    levels += np.average(of_weeks, weights=by_week / used[cells].sum(axis=0))

    x = years - years.mean()
    slope = x @ levels / (x @ x)
    scatter = ((levels - levels.mean() - slope * x) ** 2).sum() / (len(years) - 2)
    margin = stdtrit(len(years) - 2, 0.975) * np.sqrt(scatter / (x @ x))
    return Trend(*_judged(float(levels.mean()), slope, margin), n_years=len(years))
