"""Splits an autocorrelation into persistent, daily and weekly parts (Klose et al. 2009, eq. 5)."""

from dataclasses import dataclass

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft

from python_udfs.analyses.associations import FloatArray, is_constant

MAX_LAG_DAYS = 21
MIN_RECORD_DAYS = 28  # The longest lag then still has a week of pairs.


@dataclass(frozen=True)
class Parts:
    status: str
    persistent: float | None = None
    daily: float | None = None
    weekly: float | None = None
    decay_time_d: float | None = None
    persistent_integral_d: float | None = None
    daily_integral_d: float | None = None
    weekly_integral_d: float | None = None
    r_squared: float | None = None


def autocorrelation(slots: FloatArray, values: FloatArray, max_lag: int) -> FloatArray:
    """The mean product of the anomalies that lie 0 to max_lag slots apart, over the variance.

    Gaps are neither filled nor closed up. Values in one slot are averaged. A lag is NaN if it has fewer than
    five pairs, or fewer than a tenth of those of lag 0.
    """
    at = np.rint(slots - slots.min()).astype(int)
    counts = np.bincount(at)
    present = counts > 0
    series = np.bincount(at, values) / np.maximum(counts, 1)
    anomalies = np.where(present, series - series[present].mean(), 0)
    size = next_fast_len(len(series) + max_lag, real=True)
    products, pairs = irfft(np.abs(rfft([anomalies, present], size)) ** 2, size)[:, : max_lag + 1]
    pairs = np.rint(pairs)
    covariance = products / np.where(pairs >= max(5, pairs[0] / 10), pairs, np.nan)
    return np.asarray(covariance / covariance[0] if covariance[0] > 0 else covariance * np.nan)


def fit_parts(lag_d: FloatArray, r: FloatArray, step_d: float) -> Parts:
    """Least squares for r = A exp(-lag / T) + B cos(2 pi lag) + C cos(2 pi lag / 7) + 1 - A - B - C.

    A, B and C are linear, so only T is searched, between a tenth of a step and the longest lag. Whole days
    cannot show B. The integrals are those of each term's absolute value, from 0 to 21 days.
    """
    periods = [7, 1] if step_d < 1 else [7]
    cycles = np.cos(2 * np.pi * lag_d[:, None] / periods) - 1
    inverse = np.linalg.pinv(cycles)
    rest = r - 1 - cycles @ (inverse @ (r - 1))
    low, high = step_d / 10, float(MAX_LAG_DAYS)
    for n_trials in (25, 9, 9, 9, 9):
        times = np.exp(np.linspace(np.log(low), np.log(high), n_trials))
        decays = np.expm1(-lag_d[:, None] / times)
        own = decays - cycles @ (inverse @ decays)
        amplitudes = rest @ own / (own**2).sum(axis=0)
        squares = ((rest[:, None] - own * amplitudes) ** 2).sum(axis=0)
        best = int(squares.argmin())
        low, high = times[max(best - 1, 0)], times[min(best + 1, n_trials - 1)]
    persistent, time = float(amplitudes[best]), float(times[best])
    weekly, *daily = (inverse @ (r - 1 - persistent * decays[:, best])).tolist()
    cosine_integral = MAX_LAG_DAYS * 2 / np.pi
    return Parts(
        status="slow_decay" if time > 0.99 * MAX_LAG_DAYS else "ok" if daily else "no_daily_part",
        persistent=persistent,
        daily=daily[0] if daily else None,
        weekly=weekly,
        decay_time_d=time,
        persistent_integral_d=abs(persistent) * time * -np.expm1(-MAX_LAG_DAYS / time),
        daily_integral_d=abs(daily[0]) * cosine_integral if daily else None,
        weekly_integral_d=abs(weekly) * cosine_integral,
        r_squared=1 - squares[best] / (len(r) * r.var()) if r.var() > 0 else None,
    )


def split_autocorrelation(time_d: FloatArray, values: FloatArray, step_d: float) -> Parts:
    """The parts of a series whose times, in days, lie on a grid of this step."""
    if len(values) == 0 or np.ptp(time_d) + 1.5 * step_d < MIN_RECORD_DAYS:
        return Parts("record_too_short")
    if is_constant(values):
        return Parts("constant")
    r = autocorrelation(time_d / step_d, values, round(MAX_LAG_DAYS / step_d))
    lags = np.flatnonzero(np.isfinite(r))
    if len(lags) < 0.75 * len(r):
        return Parts("too_many_gaps")
    return fit_parts(lags.astype(np.float64) * step_d, r[lags], step_d)
