"""How well two series agree when one is moved by whole hours, which shows a wrong clock."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from python_udfs.arrays import FloatArray


class LaggedCorrelation(NamedTuple):
    pair: int  # From 0.
    utc_offset_s: float
    lag_h: int  # The first series is set against the second of so many hours earlier.
    n_hours: int
    r: float


def _ranked_changes(means: FloatArray) -> FloatArray:
    """The count, sum and sum of squares of the ranks of the changes from one hour to the next.

    `means` and each result have a row per UTC offset and a column per hour. An hour has one change, unless
    the clocks were changed within it or the hour before. Equal changes share their lowest rank.
    """
    changes = means[:, None, 1:] - means[None, :, :-1]
    offset, _, hour = known = np.nonzero(~np.isnan(changes))
    _, level, counts = np.unique(changes[known], return_inverse=True, return_counts=True)
    ranks = (counts.cumsum() - counts)[level].astype(float)
    ranks -= ranks.sum() // max(len(ranks), 1)
    cell = offset * means.shape[1] + hour
    sums = [np.bincount(cell, ranks**power, means.size) for power in range(3)]
    return np.array(sums, dtype=float).reshape(3, *means.shape)


def _correlation(first: FloatArray, second: FloatArray, lag_h: int) -> tuple[int, float]:
    """The number of pairs and Pearson's r, from each hour's count, sum and sum of squares."""
    shared = max(first.shape[1] - abs(lag_h), 0)
    a, b = first[:, max(lag_h, 0) :][:, :shared], second[:, max(-lag_h, 0) :][:, :shared]
    (n, y, yy), (x, xy, _), (xx, _, _) = (a @ b.T).tolist()
    spread_x, spread_y = n * xx - x**2, n * yy - y**2
    if spread_x <= 1e-12 * n * xx or spread_y <= 1e-12 * n * yy:
        return int(n), np.nan
    return int(n), (n * xy - x * y) / math.sqrt(spread_x * spread_y)


def lagged_correlations(
    time_s: FloatArray,
    utc_offset_s: FloatArray,
    series: FloatArray,
    pairs: Sequence[tuple[int, int]],
    max_lag_h: int,
) -> Iterator[LaggedCorrelation]:
    """Correlations of the changes in hourly means, for each pair of series, UTC offset and lag that has one.

    Changes are compared, since the levels are alike at any small lag, and by rank, so that spikes do not
    decide. Summer and winter time are taken apart, because a wrong zone is often wrong in only one of them.
    """
    hour = (time_s // 3600 - time_s.min() // 3600).astype(int)
    offsets, season = np.unique(utc_offset_s, return_inverse=True)
    n_hours = hour.max() + 1
    cell = season * n_hours + hour

    def ranked(values: FloatArray) -> FloatArray:
        known = ~np.isnan(values)
        sums, counts = (np.bincount(cell[known], x, len(offsets) * n_hours) for x in (values[known], None))
        return _ranked_changes((sums / np.where(counts, counts, np.nan)).reshape(-1, n_hours))

    for pair, (first, second) in enumerate(pairs):
        moved, reference = ranked(series[first]), ranked(series[second]).sum(axis=1)
        for at, offset in enumerate(offsets.tolist()):
            for lag_h in range(-max_lag_h, max_lag_h + 1):
                n, r = _correlation(moved[:, at], reference, lag_h)
                if math.isfinite(r):
                    yield LaggedCorrelation(pair, offset, lag_h, n, r)
