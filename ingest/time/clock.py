"""Clock readings to UTC, across both changes of civil time."""

from dataclasses import dataclass
from datetime import timedelta, tzinfo

import numpy as np
from numpy.typing import NDArray

from ingest.errors import InputError, UnstatedError, quoted
from ingest.time.durations import DAY_S
from ingest.time.stamps import SECOND, Micros, Stamps


@dataclass(frozen=True)
class Instants:
    """Each row's time in UTC, and the rows that the clock leaves in doubt or never showed."""

    utc: Micros
    ambiguous: NDArray[np.bool_]
    skipped: NDArray[np.bool_]


def clock_at(utc: Micros, zone: tzinfo) -> Micros:
    """What the zone's clock shows at these instants."""
    if (fixed := zone.utcoffset(None)) is not None:
        return utc + fixed // timedelta(microseconds=1)
    import pandas as pd  # Slow to import.

    index = pd.DatetimeIndex(utc.astype("datetime64[us]"), tz="UTC").tz_convert(zone).tz_localize(None)
    return index.to_numpy().astype("datetime64[us]").astype(np.int64)


def candidates(
    clock: Micros, zone: tzinfo, *, ends: bool = False
) -> tuple[Micros, Micros, NDArray[np.bool_]]:
    """The earliest and latest instant that each reading can mean, and whether the clock skips it.

    The end of a row may be labelled by the clock that ran during the row: 02:00 at the spring change,
    and 03:00 at the autumn change. A skipped reading is given the instant it would have had without it.
    """
    day = DAY_S * SECOND
    before, after = (clock - (clock_at(clock + step, zone) - clock - step) for step in (-day, day))
    fits_before, fits_after = clock_at(before, zone) == clock, clock_at(after, zone) == clock
    if ends:
        fits_before |= clock_at(before - 1, zone) == clock - 1
    early = np.where(fits_before | ~fits_after, before, after)
    return early, np.where(fits_after, after, early), ~(fits_before | fits_after)


def to_utc(stamps: Stamps, zone: tzinfo | None, *, ends: bool) -> Instants:
    """Place a file's stamps in UTC. A stamp's own offset goes before `zone`.

    The order of the rows tells the two passes through the repeated autumn hour apart. Where the hour
    stands only once, it may be either pass or both together, so its rows are marked as ambiguous.
    """
    own = ~np.isnan(stamps.offset_s)
    utc = stamps.clock - (np.nan_to_num(stamps.offset_s) * SECOND).astype(np.int64)
    ambiguous = np.zeros(len(utc), dtype=bool)
    if own.all():
        return Instants(utc, ambiguous, ambiguous)
    if zone is None:
        row = int(own.argmin())
        raise UnstatedError(
            f"{quoted(stamps.texts[row])} has no offset from UTC. Add the clock's zone under time, such as "
            'zone: UTC, zone: "+01:00" or zone: Europe/Zurich.',
            ("time", "zone"),
            "UTC",
            line=stamps.lines[row],
        )
    early, late, skipped = candidates(stamps.clock, zone, ends=ends)
    utc = np.where(own, utc, late)
    doubtful = np.flatnonzero((early != late) & ~own)
    if np.sign(np.diff(stamps.clock)).sum() < 0:  # Newest first.
        doubtful = doubtful[::-1]
    nights = (stamps.clock[doubtful] + DAY_S * SECOND // 2) // (DAY_S * SECOND)
    for night in np.unique(nights):
        rows = doubtful[nights == night]
        turns = np.flatnonzero(np.diff(stamps.clock[rows]) <= 0)
        if len(turns) == 1:
            utc[rows[: turns[0] + 1]] = early[rows[: turns[0] + 1]]
        elif len(turns) == 0:
            ambiguous[rows] = clock_at(early[rows], zone) == stamps.clock[rows]
        else:
            row = int(rows[turns[1] + 1])
            raise InputError(
                f"{quoted(stamps.texts[row])} occurs twice in {zone} and the rows are not in time order. "
                "Put them in the order of measurement, or give the stamps an offset.",
                line=stamps.lines[row],
            )
    if ends:  # A clock that shows both 02:00 and 03:00 on the spring night did not change.
        shown = clock_at(utc, zone) == stamps.clock
        skipped |= ~shown & (early == late) & np.isin(utc, utc[shown])
    return Instants(utc, ambiguous, skipped & ~own)
