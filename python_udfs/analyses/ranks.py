"""Kendall's tau and Mann and Whitney's test, from ranks.

The results are those of scipy.stats, which takes most of a second to import, and sorts both series anew for
each tau.
"""

import math

import numpy as np

from python_udfs.arrays import FloatArray, IntArray

_MOST_FOR_EXACT = 8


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


def _orderings_up_to(u: int, fewer: int, more: int) -> int:
    """How many orderings of two samples give a U of at most `u`, from the Gaussian binomial coefficient."""
    ways = [1] + [0] * u
    for size in range(1, fewer + 1):
        for at in range(u, more + size - 1, -1):
            ways[at] -= ways[at - more - size]
        for at in range(size, u + 1):
            ways[at] += ways[at - size]
    return sum(ways)


def mann_whitney_p(ranks: IntArray, n_first: int) -> float:
    """The two-sided p-value of the first `n_first` dense ranks against the rest, which are not all equal.

    It is exact if a sample has at most eight values and none are tied. Otherwise it is the normal
    approximation, corrected for ties and for continuity.
    """
    n, ties = len(ranks), np.bincount(ranks).astype(float)
    fewer, more = sorted((n_first, n - n_first))
    u = (ties.cumsum() - (ties - 1) / 2)[ranks[:n_first]].sum() - n_first * (n_first + 1) / 2
    u = min(u, fewer * more - u)
    if fewer <= _MOST_FOR_EXACT and ties.max() == 1:
        return min(2 * _orderings_up_to(round(u), fewer, more) / math.comb(n, fewer), 1.0)
    variance = fewer * more / 12 * (n + 1 - (ties**3 - ties).sum() / (n * (n - 1)))
    return min(math.erfc((fewer * more / 2 - u - 0.5) / math.sqrt(2 * variance)), 1.0)
