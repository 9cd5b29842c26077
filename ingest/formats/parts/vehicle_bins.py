"""Short bins of time for single vehicles: which exist, and which the counter watched throughout."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ingest.cells.numbers import Mask
from ingest.errors import InputError
from ingest.series.recording import FloatArray
from ingest.time.stamps import SECOND, Micros

_MAX_BINS = 3_000_000
_NEIGHBOURS = 20


@dataclass(frozen=True)
class Bins:
    """The bins of each run of vehicles between outages."""

    start: Micros
    end: Micros
    partial: Mask
    """The first and last bin of a run. They begin or end with a vehicle, so their flow is too high."""
    of_vehicle: NDArray[np.intp]
    first_vehicle: NDArray[np.intp]
    """For an empty bin, the vehicle before it."""
    run_limits: NDArray[np.intp]
    """The first and last vehicle of each run."""

    def sums(self, chosen: Mask, values: FloatArray | None = None) -> FloatArray:
        """For each bin, the number of the chosen vehicles, or the sum of their values."""
        weights = None if values is None else values[chosen]
        return np.bincount(self.of_vehicle[chosen], weights, len(self.start)).astype(np.float64)

    def silent(self, utc: Micros, chosen: Mask, max_gap: int) -> Mask:
        """The bins that touch a time longer than `max_gap` without any of the chosen vehicles."""
        marks = np.union1d(np.flatnonzero(chosen), self.run_limits)
        silent = np.zeros(len(self.start), dtype=bool)
        for at in np.flatnonzero(np.diff(utc[marks]) > max_gap):
            silent[self.of_vehicle[marks[at]] : self.of_vehicle[marks[at + 1]] + 1] = True
        return silent


def make_bins(utc: Micros, width: int, max_gap: int) -> Bins:
    """Bins for vehicles in time order. A silence longer than `max_gap` (at least `width`) has none."""
    outages = np.flatnonzero(np.diff(utc) > max_gap)
    firsts, lasts = np.append(0, outages + 1), np.append(outages, len(utc) - 1)
    number = utc // width
    if (number[lasts] - number[firsts] + 1).sum() > _MAX_BINS:
        raise InputError(f"it spans more than the limit of {_MAX_BINS:,} bins. Split it, or shorten max_gap.")
    runs = zip(number[firsts], number[lasts], strict=True)
    numbers = np.concatenate([np.arange(first, last + 1) for first, last in runs])
    of_vehicle = np.searchsorted(numbers, number)
    start, end = numbers * width, (numbers + 1) * width
    opening, closing = of_vehicle[firsts], of_vehicle[lasts]
    # A partial bin reaches only as far as its vehicles, and so leaves room for the next file.
    start[opening] = utc[firsts] // SECOND * SECOND
    end[closing] = np.maximum(utc[lasts] // SECOND * SECOND, start[closing] + SECOND)
    index = np.arange(len(numbers))
    following = np.searchsorted(of_vehicle, index)
    return Bins(
        start,
        end,
        np.isin(index, [opening, closing]),
        of_vehicle,
        first_vehicle=following - (of_vehicle[following] != index),
        run_limits=np.union1d(firsts, lasts),
    )


def sudden_silences(utc: Micros, shortest: int, longest: int) -> list[int]:
    """The vehicles before silences in which the flow on either side would have brought over 40 vehicles."""
    gaps = np.diff(utc)
    return [
        int(at)
        for at in np.flatnonzero((gaps > shortest) & (gaps <= longest))
        if _NEIGHBOURS <= at < len(gaps) - _NEIGHBOURS
        and gaps[at] > 2 * max(utc[at] - utc[at - _NEIGHBOURS], utc[at + 1 + _NEIGHBOURS] - utc[at + 1])
    ]
