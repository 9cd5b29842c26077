"""What the traffic formats share: the rows that a source takes, and their place in UTC."""

from collections.abc import Sequence
from datetime import tzinfo

import numpy as np

from ingest.cells.conditions import rows_meeting
from ingest.cells.numbers import Cells, read_matrix
from ingest.cells.sheet import Sheet
from ingest.errors import NotThisTableError, quoted
from ingest.series.block import data_rows, stamp_texts
from ingest.series.recording import FloatArray
from ingest.spec import SettledTime, SourceSpec, TimeSpec
from ingest.time.clock import Instants, candidates, to_utc
from ingest.time.durations import DAY_S
from ingest.time.stamps import SECOND, Micros, Stamps

START, END = "start (UTC)", "end (UTC)"
REPEATED_HOUR = "repeated autumn hour"

_DISORDER = 60 * SECOND  # Lanes are logged a little out of turn.


def by_start(zone: str | None, duration: str) -> SettledTime:
    """Rows of one length, which begin at the stamps under START."""
    return SettledTime.model_validate(
        {"columns": [START], "zone": zone, "marks": "start", "duration": duration}
    )


def stated_time(spec: SourceSpec) -> TimeSpec:
    """The source's time keys, without the names of the columns that a format adds."""
    is_added = spec.time.columns == [START]
    return spec.time.model_copy(update={"columns": [], "end_columns": []}) if is_added else spec.time


def utc_texts(utc: Micros) -> list[str]:
    """Instants as stamps with an offset."""
    return [f"{text}Z" for text in np.datetime_as_string(utc.astype("datetime64[us]"), "s").tolist()]


def narrowed(sheet: Sheet, spec: SourceSpec) -> Sheet:
    """The rows that the source's filter leaves."""
    kept = rows_meeting(sheet, spec.where)
    if spec.where and not kept.any():
        held = {name: list(dict.fromkeys(sheet.cells(name)))[:12] for name in spec.where}
        listed = "; ".join(f"{name} has {', '.join(map(quoted, cells))}" for name, cells in held.items())
        raise NotThisTableError(f"no row meets the filter under where. {listed}.")
    return sheet.taking(np.flatnonzero(kept))


def dated(sheet: Sheet, stamps: Sequence[str], values: Sequence[str], notes: list[str]) -> Sheet:
    """The sheet without units, repeated headers and trailers. `stamps` and `values` name columns."""
    return sheet.taking(np.flatnonzero(data_rows(sheet, stamp_texts(sheet, stamps), values, notes)))


def numbers(sheet: Sheet, name: str, spec: SourceSpec) -> FloatArray:
    """A column as numbers, with NaN for no value."""
    rows = [[cell] for cell in sheet.cells(name)]
    return read_matrix(
        rows, [name], sheet.lines, decimal=spec.decimal, delimiter=sheet.delimiter, missing=spec.missing
    )[:, 0]


def has_counts(sheet: Sheet, name: str) -> bool:
    """Whether the sheet has this column, and a count in it. A negative number is none."""
    if sheet.position(name) is None:
        return False
    return bool(Cells([cell for cell in set(sheet.cells(name)) if not cell.startswith("-")]).is_number.any())


def place(stamps: Stamps, zone: tzinfo | None) -> Instants:
    """Place stamps in UTC where many may be equal.

    The second pass through the autumn hour begins where the clock jumps back. Without exactly one such
    jump, the hour's rows are put in the second pass and marked as ambiguous.
    """
    own = ~np.isnan(stamps.offset_s)
    if zone is None or own.all():
        return to_utc(stamps, zone, ends=False)
    early, late, skipped = candidates(stamps.clock, zone)
    utc = np.where(own, stamps.clock - (np.nan_to_num(stamps.offset_s) * SECOND).astype(np.int64), late)
    ambiguous = np.zeros(len(utc), dtype=bool)
    repeated = np.flatnonzero((early != late) & ~own)
    if np.sign(np.diff(stamps.clock)).sum() < 0:  # Newest first.
        repeated = repeated[::-1]
    nights = (stamps.clock[repeated] + DAY_S * SECOND // 2) // (DAY_S * SECOND)
    for night in np.unique(nights):
        rows = repeated[nights == night]
        jumps = np.flatnonzero(np.diff(stamps.clock[rows]) < -_DISORDER)
        if len(jumps) == 1:
            utc[rows[: jumps[0] + 1]] = early[rows[: jumps[0] + 1]]
        else:
            ambiguous[rows] = True
    return Instants(utc, ambiguous, skipped & ~own)


def with_starts(sheet: Sheet, starts: Instants, total: str, notes: list[str]) -> tuple[Sheet, list[str]]:
    """The sheet with its starts and without the hour that the clock skips, and each row's status."""
    counts = sheet.cells(total)
    if lost := [sheet.lines[row] for row in np.flatnonzero(starts.skipped) if counts[row].strip("-0.,")]:
        notes.append(
            f"line {lost[0]} has a count in the hour that the clocks skip, which was not read. "
            "If this clock keeps standard time all year, give its offset under time.zone."
        )
    kept = np.flatnonzero(~starts.skipped)
    status = [REPEATED_HOUR if starts.ambiguous[row] else "" for row in kept]
    return sheet.with_columns({START: utc_texts(starts.utc)}).taking(kept), status


def joined(*statuses: Sequence[str]) -> list[str]:
    """For each row, its reasons from all these lists."""
    return [", ".join(filter(None, reasons)) for reasons in zip(*statuses, strict=True)]
