"""Series as arrays. Time runs along the last axis, a matrix has a series in each row, and NaN is a gap."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.intp]
BoolArray = NDArray[np.bool_]

# Series are worked on in matrices of at most 16 MB, which bounds the memory that their copies take.
_MAX_CELLS = 2**21


def blocks(series: IntArray, length: int) -> list[IntArray]:
    """Series of this length, in as many sets as keep each one's matrix small."""
    most = max(_MAX_CELLS // length, 1)
    return [series[first : first + most] for first in range(0, len(series), most)]


def with_same_gaps(present: BoolArray) -> Iterator[tuple[IntArray, IntArray]]:
    """Sets of series that are present at the same times, and those times. An empty series is in no set."""
    alike: dict[bytes, list[int]] = {}
    for at, pattern in enumerate(np.packbits(present, axis=1)):
        alike.setdefault(pattern.tobytes(), []).append(at)
    for members in alike.values():
        times = np.flatnonzero(present[members[0]])
        if len(times):
            yield from ((series, times) for series in blocks(np.array(members), len(times)))


def cells(matrix: FloatArray, series: IntArray, times: IntArray) -> FloatArray:
    """A copy of some series at some times. This is faster than `matrix[np.ix_(series, times)]`."""
    found = np.empty((len(series), len(times)))
    for at, row in zip(series, found, strict=True):
        matrix[at].take(times, out=row, mode="wrap")
    return found


def groups(labels: FloatArray) -> Iterator[tuple[float, IntArray]]:
    """Each label and the times that have it, in order."""
    order = labels.argsort(kind="stable")[: np.count_nonzero(~np.isnan(labels))]
    for times in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else ():
        yield float(labels[times[0]]), times
