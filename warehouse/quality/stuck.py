"""How unlikely a run of equal values is in its series."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ingest.time.durations import HOUR_S

FloatArray = NDArray[np.float64]

_FEWEST_ROWS = 12
_SHORTEST_S = 2 * HOUR_S
_SHORTEST_AT_FLOOR_S = 72 * HOUR_S
_SHORTEST_COUNT_S = 12 * HOUR_S
_CHANCE = 1e-4  # That a sound series has one such run.
_RUNS_THAT_MAKE_A_HABIT = 6
_ROWS_THAT_SHOW_VARIATION = 100


def _habits(held: FloatArray, lengths: NDArray[np.intp], runs: NDArray[np.intp]) -> FloatArray:
    """The chance that the value of each of these runs repeats, from the median length of all its runs."""
    value_of = pa.array(held + 0.0).dictionary_encode().indices.to_numpy().astype(np.int64)  # -0 is 0.
    by_value = np.sort(value_of << 32 | lengths) & 0xFFFFFFFF
    counts = np.bincount(value_of)
    first, n_runs = (np.cumsum(counts) - counts)[value_of[runs]], counts[value_of[runs]]
    median = (by_value[first + (n_runs - 1) // 2] + by_value[first + n_runs // 2]) / 2
    return np.where(n_runs >= _RUNS_THAT_MAKE_A_HABIT, 1 - 1 / median, 0)


def stuck_ratio(values: FloatArray, seconds: FloatArray, *, is_count: bool = False) -> FloatArray:
    """For each value in time order, the length of its run over the longest that chance allows.

    With p the chance that a value repeats, a run of L has about n p^L. Repeats cluster in calm weather, so
    the root of p is used. p is that of the rest of the series, or that of this value if the series often
    rests there. The lowest value may be the instrument's floor, and is given longer. A series that is one
    value but for a few rows is an assumed constant. A count of zero is judged by its duration alone.
    """
    n = len(values)
    starts = np.flatnonzero(np.append(True, np.diff(values) != 0)) if n else np.array([], dtype=np.intp)
    lengths = np.diff(np.append(starts, n))
    if not n or lengths.max() < _FEWEST_ROWS:
        return np.zeros(n)
    held = values[starts]
    is_floor = (held == values.min()) & (held > 0)
    shortest_s = _SHORTEST_COUNT_S if is_count else np.where(is_floor, _SHORTEST_AT_FLOOR_S, _SHORTEST_S)
    is_long = np.add.reduceat(seconds, starts) >= shortest_s
    judged = np.flatnonzero(is_long & (n - lengths >= np.minimum(lengths, _ROWS_THAT_SHOW_VARIATION)))
    if not judged.size:
        return np.zeros(n)
    length = lengths[judged]
    repeats = (n - len(starts) - (length - 1)) / np.maximum(n - length, 1)
    root = np.clip(np.sqrt(np.maximum(repeats, _habits(held, lengths, judged))), 1e-9, 1 - 1e-9)
    allowed = np.where(is_count & (held[judged] == 0), 0, np.log(_CHANCE / n) / np.log(root))
    ratios = np.zeros(len(starts))
    ratios[judged] = length / np.maximum(allowed, _FEWEST_ROWS - 1)
    return np.repeat(ratios, lengths)
