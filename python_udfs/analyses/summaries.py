"""Means and percentiles of series with gaps."""

from typing import NamedTuple

import numpy as np

from python_udfs.arrays import FloatArray, IntArray


class Summaries(NamedTuple):
    """One row per series. The mean and percentiles of an empty series are NaN."""

    n_intervals: IntArray
    mean: FloatArray
    percentiles: FloatArray


def summarise(series: FloatArray, probabilities: FloatArray) -> Summaries:
    """Percentiles are interpolated linearly, and rounding never takes one past the values on either side."""
    if not ((probabilities >= 0) & (probabilities <= 1)).all():
        raise ValueError(f"Probabilities must lie between 0 and 1, but are {probabilities.tolist()}.")
    ordered = np.sort(series, axis=1)  # Gaps go last.
    is_present = ~np.isnan(ordered)
    n = np.count_nonzero(is_present, axis=1)
    last = np.maximum(n - 1, 0)[:, None]
    place = last * probabilities
    below, above, highest = (
        np.take_along_axis(ordered, at.astype(int), axis=1) for at in (np.floor(place), np.ceil(place), last)
    )
    mean = ordered.sum(axis=1, where=is_present) / np.maximum(n, 1)
    return Summaries(
        n, np.clip(mean, ordered[:, 0], highest[:, 0]), np.minimum(below + place % 1 * (above - below), above)
    )
