"""The fleet's factor, as a ratio of sums, a mean and a median, each with its 95 % interval."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.estimators.instrumental import clusters, has_traffic_signal
from python_udfs.estimators.linear_fits import NEGLIGIBLE, serial_widening
from python_udfs.quantiles import median_rank_95, t_975

_CONSTANT_MIX = 1e-9


@dataclass(frozen=True)
class FleetFactor:
    """`hdv_share` is the mix of vehicles that the factor belongs to. What is undefined is NaN."""

    n_intervals: int
    value: float
    ci_low: float
    ci_high: float
    ci_method: str | None
    hdv_share: float
    status: str | None = None
    constant: float | None = None  # Of a fit that has one, in the signal's unit.


def _margins(scores: FloatArray, n_fitted: int) -> FloatArray:
    n = scores.shape[-1]
    t = t_975(n - n_fitted)
    return np.asarray(t * np.sqrt(np.vecdot(scores, scores) * n / (n - n_fitted)) if t else 0.0)


def margin(scores: FloatArray, n_fitted: int = 1) -> float:
    """Half the 95 % interval of a sum of independent scores that average zero."""
    return float(_margins(scores, n_fitted))


def ratio_margins(
    signals: FloatArray, exposure: FloatArray, hdv_share: FloatArray, day: FloatArray
) -> list[tuple[float, str]] | None:
    """Half the 95 % interval of each sum(signal) / sum(exposure), and its method.

    The variance is that of the linearised ratio. What the changing heavy share explains is taken out, since
    it is no error in the factor of the stated mix. Days are the independent units, widened where neighbouring
    ones are alike, unless single intervals give a wider interval.
    """
    total = exposure.sum()
    if len(exposure) < 3 or total == 0:
        return None
    residuals = signals - signals.sum(axis=1, keepdims=True) / total * exposure
    mix = exposure * (hdv_share - exposure @ hdv_share / total)
    negligible = _CONSTANT_MIX * np.abs(exposure).sum()

    def unexplained(scores: FloatArray, by: FloatArray) -> tuple[FloatArray, int]:
        if not np.linalg.norm(by) > negligible:  # A gap in the share leaves the whole mix unknown.
            return scores, 1
        return scores - by * np.vecdot(by, scores)[:, None] / (by @ by), 2

    starts, method = clusters(day)
    daily, n_fitted = unexplained(np.add.reduceat(residuals, starts, axis=1), np.add.reduceat(mix, starts))
    by_day = _margins(daily, n_fitted) * serial_widening(daily)
    by_interval = _margins(*unexplained(residuals, mix))
    is_wider = by_interval - by_day > NEGLIGIBLE * np.abs(signals.sum(axis=1))
    margins = np.maximum(by_day, by_interval) / abs(total)
    return [
        (half, "student_t" if wider else method)
        for half, wider in zip(margins.tolist(), is_wider.tolist(), strict=True)
    ]


def ratio_margin(
    signal: FloatArray, exposure: FloatArray, hdv_share: FloatArray, day: FloatArray
) -> tuple[float, str] | None:
    """`ratio_margins` for one signal."""
    found = ratio_margins(np.atleast_2d(signal), exposure, hdv_share, day)
    return found[0] if found else None


def mix_of(exposure: FloatArray, hdv_share: FloatArray) -> float:
    """The heavy share, weighted by the exposure. NaN if it is unknown, or noise takes it outside 0 to 1."""
    if np.isnan(hdv_share).all():
        return math.nan
    share = round(float(np.nansum(exposure * hdv_share) / exposure.sum()), 9)
    return share if 0 <= share <= 1 else math.nan


def ratios_of_sums(
    signals: FloatArray, exposure: FloatArray, hdv_share: FloatArray, day: FloatArray
) -> list[FleetFactor]:
    """sum(signal) / sum(exposure) for each signal. The heavy share is weighted by the exposure."""
    n, total = len(exposure), float(exposure.sum())
    status, share = "no_traffic_signal", math.nan
    if has_traffic_signal(exposure):
        status, share = "ok", mix_of(exposure, hdv_share)
    values = (signals.sum(axis=1) / (total or math.nan)).tolist()
    margins: Sequence[tuple[float, str | None]]
    margins = ratio_margins(signals, exposure, hdv_share, day) or [(math.nan, None)] * len(values)
    return [
        FleetFactor(n, value, value - half, value + half, method, share, status)
        for value, (half, method) in zip(values, margins, strict=True)
    ]


def means(factors: FloatArray, hdv_share: FloatArray) -> list[FleetFactor]:
    """The mean of each row of single intervals' factors, with Student's interval."""
    n, values, share = len(hdv_share), factors.mean(axis=1), float(hdv_share.mean())
    t = t_975(n - 1)
    half_widths = t * factors.std(axis=1, ddof=1) / np.sqrt(n) if t else values * math.nan
    return [
        FleetFactor(n, value, value - half_width, value + half_width, "student_t", share)
        for value, half_width in zip(values.tolist(), half_widths.tolist(), strict=True)
    ]


def medians(factors: FloatArray, hdv_share: FloatArray) -> list[FleetFactor]:
    """The median of each row of single intervals' factors, between the two that hold it with 95 %."""
    n, share = len(hdv_share), float(np.median(hdv_share))
    rank = median_rank_95(n)
    found = []
    for ordered in np.sort(factors, axis=1):
        low, high = (ordered[rank - 1], ordered[n - rank]) if rank else (math.nan, math.nan)
        value = (ordered[(n - 1) // 2] + ordered[n // 2]) / 2
        found.append(FleetFactor(n, value, low, high, "order_statistics", share))
    return found
