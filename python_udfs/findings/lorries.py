"""Counts of lorries that drift, or that the tracer does not bear out."""

import numpy as np
from scipy.ndimage import median_filter
from scipy.optimize import brentq
from scipy.special import stdtrit

from python_udfs.arrays import FloatArray
from python_udfs.estimators.linear_fits import serial_widening
from python_udfs.findings.record import SIGNIFICANCE, Fault, Record, scatter
from python_udfs.findings.weather import expected, weather_classes

_FEWEST_DAYS = 8
_LEAST_DRIFT = 1.4


def lorry_drift(record: Record) -> list[Fault]:
    """A workday heavy share that is no longer the same, with the counts brought to its level at the start,
    and to that at the end. `size` is the highest level over the lowest."""
    hours = record.hour_of_week
    usual = (np.bincount(hours, record.hdv) / np.maximum(np.bincount(hours, record.vehicles), 1e-300))[hours]
    foreseen = record.daily_sums(usual * record.vehicles * record.is_workday)
    if not foreseen.any():
        return []
    counted = foreseen > 0.25 * np.median(foreseen[foreseen > 0])
    if counted.sum() < _FEWEST_DAYS:
        return []
    daily = record.daily_sums(record.hdv * record.is_workday)[counted] / foreseen[counted]
    level = np.maximum(median_filter(daily, 5, mode="mirror"), 0.02)
    noise = scatter(np.diff(daily)) / np.sqrt(2)
    if level.max() < _LEAST_DRIFT * level.min() or np.ptp(level) < 4 * noise:
        return []
    of_intervals = np.interp(record.day, record.day[record.day_starts][counted], level)
    quarter, everywhere = len(level) // 4, np.ones(len(record), dtype=bool)
    faults = []
    for end in (level[:quarter], level[-quarter:]):
        hdv = np.minimum(record.hdv * np.median(end) / of_intervals, record.vehicles)
        mended = record.with_lorries(hdv, record.tracer_ratio)
        faults.append(Fault("lorry_drift", everywhere, None, float(level.max() / level.min()), mended=mended))
    return faults


def _borne_out_ratio(record: Record) -> float | None:
    """R in dtracer = (n_ldv + R n_hdv) f(hour, month, wind), if it is clearly far below the assumed one.

    Far is less than two thirds of the assumed excess over a light vehicle. The test is one of the fit's
    score, clustered by day.
    """
    if len(record.day_starts) < _FEWEST_DAYS or not (assumed := float(record.tracer_ratio.mean())) > 2:
        return None
    tracer = np.clip(record.tracer_increment, *np.quantile(record.tracer_increment, [0.002, 0.998]))
    share = record.hdv_share
    if not tracer.mean() > 0 or not share.std() > 0.05 * share.mean():
        return None
    classes = weather_classes(record, record.day // 28)

    def scores(ratio: float) -> FloatArray:
        emission = 1 + (ratio - 1) * share
        fitted, lever = expected(tracer, emission * record.vehicles, classes), share / emission
        for labels in 2 * classes:
            weights = np.maximum(np.bincount(labels, fitted), 1e-300)
            lever = lever - (np.bincount(labels, fitted * lever) / weights)[labels]
        return record.daily_sums((tracer - fitted) * lever)

    daily = scores(assumed)
    error = daily.std(ddof=1) * np.sqrt(len(daily)) * serial_widening(daily - daily.mean())
    highest, lowest = 1 + (assumed - 1) * 2 / 3, 0.01
    if not daily.sum() < stdtrit(len(daily) - 1, SIGNIFICANCE) * error or scores(highest).sum() > 0:
        return None
    if scores(lowest).sum() <= 0:
        return lowest
    return float(brentq(lambda ratio: scores(ratio).sum(), lowest, highest, xtol=0.005))


def lorries_without_nox(record: Record) -> Fault | None:
    """`size` is the ratio that the tracer bears out, and `reference` the assumed one."""
    if (ratio := _borne_out_ratio(record)) is None:
        return None
    mended = record.with_lorries(record.hdv, np.full(len(record), ratio))
    everywhere = np.ones(len(record), dtype=bool)
    return Fault("lorries_without_nox", everywhere, None, ratio, float(record.tracer_ratio.mean()), mended)
