"""Splits an autocorrelation into persistent, daily and weekly parts (Klose et al. 2009, eq. 5)."""

from dataclasses import dataclass

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft

from python_udfs.analyses.associations import is_constant
from python_udfs.arrays import FloatArray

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


def lagged_products(slots: FloatArray, values: FloatArray, max_lag: int) -> tuple[FloatArray, FloatArray]:
    """The mean product of the anomalies that lie 0 to max_lag slots apart, over the variance; and its pairs.

    Gaps are neither filled nor closed up. Values in one slot are averaged. `values` may be a matrix.
    """
    at = np.rint(slots - slots.min()).astype(int)
    counts = np.bincount(at)
    present = counts > 0
    size = next_fast_len(len(counts) + max_lag, real=True)

    def sums(series: FloatArray) -> FloatArray:
        spectrum = rfft(series, size)
        return np.asarray(irfft(spectrum * spectrum.conj(), size)[: max_lag + 1])

    def of_series(values: FloatArray) -> FloatArray:
        series = np.bincount(at, values) / np.maximum(counts, 1)
        covariance = sums((series - series.sum() / pairs[0]) * present) / np.maximum(pairs, 1)
        return np.asarray(covariance / (covariance[0] if covariance[0] > 0 else np.nan))

    pairs = np.rint(sums(present.astype(float)))
    return np.apply_along_axis(of_series, -1, values), pairs


def autocorrelation(slots: FloatArray, values: FloatArray, max_lag: int) -> FloatArray:
    """`lagged_products`, with NaN at a lag that has fewer than five pairs, or a tenth of those of lag 0."""
    r, pairs = lagged_products(slots, values, max_lag)
    return np.where(pairs >= max(5, pairs[0] / 10), r, np.nan)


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


def split_autocorrelations(time_d: FloatArray, series: FloatArray, step_d: float) -> list[Parts]:
    """The parts of each row of a matrix whose times, in days, lie on a grid of this step."""
    if len(time_d) == 0 or np.ptp(time_d) + 1.5 * step_d < MIN_RECORD_DAYS:
        return [Parts("record_too_short")] * len(series)

    def parts(values: FloatArray, r: FloatArray) -> Parts:
        if is_constant(values):
            return Parts("constant")
        lags = np.flatnonzero(np.isfinite(r))
        if len(lags) < 0.75 * len(r):
            return Parts("too_many_gaps")
        return fit_parts(lags.astype(np.float64) * step_d, r[lags], step_d)

    return list(map(parts, series, autocorrelation(time_d / step_d, series, round(MAX_LAG_DAYS / step_d))))


def split_autocorrelation(time_d: FloatArray, values: FloatArray, step_d: float) -> Parts:
    """`split_autocorrelations` for one series."""
    return split_autocorrelations(time_d, np.atleast_2d(values), step_d)[0]
