"""Kendall's tau from ranks. SciPy's sorts both series anew for each pair, which takes most of its time."""

import math

import numpy as np

from python_udfs.arrays import FloatArray, IntArray


def dense_ranks(values: FloatArray) -> IntArray:
    """0 for the lowest value, 1 for the next, and so on."""
    return np.unique(values, return_inverse=True)[1]


def _tied_pairs(ordered: IntArray) -> int:
    repeats = np.flatnonzero(ordered[1:] == ordered[:-1])
    # A value that is repeated k times running makes k (k + 1) / 2 pairs.
    runs = np.diff(np.flatnonzero(np.diff(repeats, prepend=-2, append=-2) != 1))
    return int(runs @ (runs + 1)) // 2


def _inversions_within(values: IntArray, size: int) -> int:
    """The inversions inside each block of so many values, in the narrowest type that holds them."""
    highest = values.max()
    padded = np.full(-(-len(values) // size) * size, highest, dtype=np.min_scalar_type(highest))
    padded[: len(values)] = values
    members = np.ascontiguousarray(padded.reshape(-1, size).T)
    return int(sum(np.count_nonzero(members[at] < members[:at]) for at in range(1, size)))


def _inversions(values: IntArray, order: IntArray) -> int:
    """The pairs in which the earlier value is the larger. `order` is the values' stable argsort.

    The places are cut into blocks, and so are the sorted values. Pairs within a block of either kind are
    compared one by one. All others are counted from the table of how many values each two blocks share.
    """
    n = len(values)
    size = round(4 * n ** (1 / 3))
    n_blocks = -(-n // size)
    place = order // size
    table = np.bincount(np.arange(n) // size * n_blocks + place, minlength=n_blocks**2).reshape(n_blocks, -1)
    across, lower_and_later = 0, np.zeros(n_blocks - 1, dtype=np.intp)
    for counts, from_the_end in zip(table[:, :-1], table[:, :0:-1].cumsum(axis=1), strict=True):
        across += counts @ lower_and_later
        lower_and_later += from_the_end[::-1]
    return int(across) + _inversions_within(values, size) + _inversions_within(place, size)


def kendall_tau(x: IntArray, y: IntArray) -> float:
    """Tau-b of two series of ranks, neither of them constant (Knight 1966)."""
    n = len(x)
    # Two numbers are packed into one, since sorting is several times faster than an argsort.
    low = 2**32 - 1
    by_x = np.sort(x << 32 | y)
    y_by_x = by_x & low
    by_y = np.sort(y_by_x << 32 | np.arange(n))
    pairs, tied_x, tied_y = n * (n - 1) // 2, _tied_pairs(by_x >> 32), _tied_pairs(by_y >> 32)
    untied = pairs - tied_x - tied_y + _tied_pairs(by_x)
    tau = (untied - 2 * _inversions(y_by_x, by_y & low)) / math.sqrt((pairs - tied_x) * (pairs - tied_y))
    return min(max(tau, -1.0), 1.0)
