"""The fleet's factor, as a ratio of sums, a mean and a median, each with its 95 % interval."""

from dataclasses import dataclass

import numpy as np

from python_udfs.estimators.instrumental import clusters
from python_udfs.estimators.linear_fits import MAX_CORRELATION, FloatArray
from python_udfs.quantiles import median_rank_95, t_975

_CONSTANT_MIX = 1e-9


@dataclass(frozen=True)
class FleetFactor:
    """`hdv_share` is the mix of vehicles that the factor belongs to."""

    n_intervals: int
    value: float | None
    ci_low: float | None
    ci_high: float | None
    ci_method: str | None
    hdv_share: float | None
    status: str | None = None


def margin(scores: FloatArray, n_fitted: int = 1) -> float:
    """Half the 95 % interval of a sum of independent scores that average zero."""
    n = len(scores)
    t = t_975(n - n_fitted)
    return t * float(np.sqrt(scores @ scores * n / (n - n_fitted))) if t else 0.0


def ratio_margin(
    signal: FloatArray, exposure: FloatArray, hdv_share: FloatArray, day: FloatArray
) -> tuple[float, str] | None:
    """Half the 95 % interval of sum(signal) / sum(exposure), and its method. Rows are in time order.

    The variance is that of the linearised ratio. What the changing heavy share explains is taken out, since
    it is no error in the factor of the stated mix. Days are the independent units, widened where neighbouring
    ones are alike, unless single intervals give a wider interval.
    """
    total = exposure.sum()
    if len(signal) < 3 or total == 0:
        return None
    residuals = signal - signal.sum() / total * exposure
    mix = np.nan_to_num(exposure * (hdv_share - exposure @ hdv_share / total))

    def unexplained(scores: FloatArray, by: FloatArray) -> tuple[FloatArray, int]:
        if np.linalg.norm(by) <= _CONSTANT_MIX * np.abs(exposure).sum():
            return scores, 1
        return scores - by * (by @ scores) / (by @ by), 2

    starts, method = clusters(day)
    daily, n_fitted = unexplained(np.add.reduceat(residuals, starts), np.add.reduceat(mix, starts))
    alike = np.clip(daily[1:] @ daily[:-1] / (daily @ daily), 0, MAX_CORRELATION) if daily.any() else 0
    by_day = margin(daily, n_fitted) * float(np.sqrt((1 + alike) / (1 - alike)))
    by_interval = margin(*unexplained(residuals, mix))
    return max(by_day, by_interval) / abs(total), method if by_day >= by_interval else "student_t"


def ratios_of_sums(
    signals: FloatArray, exposure: FloatArray, hdv_share: FloatArray, day: FloatArray
) -> list[FleetFactor]:
    """sum(signal) / sum(exposure) for each signal. A denominator that may be zero leaves it unbounded."""
    n, total = len(exposure), float(exposure.sum())
    noise = (t_975(n - 1) or 0) * exposure.std(ddof=1) * np.sqrt(n) if n > 1 else 0
    is_ok = exposure.min() > 0 or total > noise
    share = (
        round(np.nansum(exposure * hdv_share) / total, 9) if is_ok and not np.isnan(hdv_share).all() else -1
    )
    found = []
    for signal in signals:
        value = signal.sum() / total if total else np.nan
        half_width, method = ratio_margin(signal, exposure, hdv_share, day) or (np.nan, None)
        limits = value - half_width, value + half_width
        status = "ok" if is_ok else "no_traffic_signal"
        found.append(FleetFactor(n, value, *limits, method, share if 0 <= share <= 1 else None, status))
    return found


def means(factors: FloatArray, hdv_share: FloatArray) -> list[FleetFactor]:
    """The mean of each row of single intervals' factors, with Student's interval."""
    n, values, share = len(hdv_share), factors.mean(axis=1), float(hdv_share.mean())
    half_widths = (t_975(n - 1) or 0) * factors.std(axis=1, ddof=1) / np.sqrt(n) if n > 1 else values * np.nan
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
        low, high = (ordered[rank - 1], ordered[n - rank]) if rank else (None, None)
        value = (ordered[(n - 1) // 2] + ordered[n // 2]) / 2
        found.append(FleetFactor(n, value, low, high, "order_statistics", share))
    return found
