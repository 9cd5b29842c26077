"""Time stamps, from one column or several, to clock readings."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ingest.errors import InputError, quoted
from ingest.spec import DateOrder
from ingest.time.dates import DATE_PATTERN, FIRST_YEAR, LAST_YEAR, read_dates
from ingest.time.durations import DAY_S, HOUR_S
from ingest.time.zones import offset_seconds

Micros = NDArray[np.int64]  # Microseconds since 1970, or between two times.
SECOND = 1_000_000
MINUTE = 60 * SECOND
EPOCH = datetime(1970, 1, 1)

_STAMP = re.compile(rf"(?:[^\W\d_]{{2,10}}\.?,? +)??({DATE_PATTERN})\.?[Tt_ ,:]*(.*)", re.DOTALL)
_CLOCK = re.compile(
    r"(?:(\d{1,2})(?:(?:[:h ]|\.(?=\d\d))(\d{1,2})(?:[:. ](\d{1,2})(?:[.,](\d+))?)?)?"
    r"|(\d{1,2})(\d\d)|(\d\d)(\d\d)(\d\d))?(?: ?(?:h|uhr))?(?: ?([ap])\.?m\.?)? *([a-z+-].*)?"
)
_RANGE = re.compile(r"((\d\d?)(?::(\d\d))?) ?[-–] ?(\d\d?)(?::(\d\d))?")
_ABBREVIATED_S = {"cet": HOUR_S, "mez": HOUR_S, "cest": 2 * HOUR_S, "mesz": 2 * HOUR_S}
_MOST_OFFSETS = 3  # UTC, and a zone in summer and in winter.
_SPREADSHEET_DAY = re.compile(r"[2-7]\d{4}([.,]\d+)?")
_ZEROS = str.maketrans("123456789", "0" * 9)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


@dataclass(frozen=True)
class Stamps:
    """Each row's clock reading, and its own offset from UTC in seconds (NaN where it carries none)."""

    texts: Sequence[str]
    lines: Sequence[int]
    clock: Micros
    offset_s: NDArray[np.float64]
    date_order: DateOrder | None = None
    length: int | None = None
    """Of every row, if the stamps are ranges such as 06:00-07:00. The clock reading is then the start."""


def join_cells(cells: Sequence[str]) -> str:
    """One stamp from a row's time columns; empty if any of them is."""
    if len(cells) == 1 or not all(cells):
        return cells[0] if all(cells) else ""
    # Spreadsheets give a date column a midnight, and whole numbers a fraction.
    first = re.sub(r"[ T]0?0:00(:00)?$|^(\d+)[.,]0+$", r"\2", cells[0])
    if first.isdecimal() and _SPREADSHEET_DAY.fullmatch(first):
        first = f"{_SPREADSHEET_EPOCH + timedelta(days=int(first)):%Y-%m-%d}"
    return " ".join([first, *(re.sub(r"^(\d+)[.,]0$", r"\1", cell) for cell in cells[1:])])


def _unreadable(text: str, line: int) -> InputError:
    if not text:
        return InputError("the row has values but no complete time stamp. Mend or remove it.", line=line)
    return InputError(
        f"{quoted(text)} is not a date and time. Correct it, check that time.columns runs from the date "
        "to the time of day, or give the layout with the key time.format.",
        line=line,
    )


@lru_cache(maxsize=2000)  # Daily files repeat the same times.
def _time_of_day(text: str) -> tuple[int, float] | None:
    """Microseconds after midnight, and the offset from UTC."""
    match = _CLOCK.fullmatch(" ".join(text.lower().split()))
    if not match:
        return None
    hour = int(match[1] or match[5] or match[7] or 0)
    minute = int(match[2] or match[6] or match[8] or 0)
    second = int(match[3] or match[9] or 0)
    if match[10]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match[10] == "p" else 0)
    seconds = hour * HOUR_S + minute * 60 + second + float(f"0.{match[4] or 0}")
    offset = _ABBREVIATED_S.get(match[11], offset_seconds(match[11])) if match[11] else np.nan
    if minute > 59 or second > 59 or seconds > DAY_S or offset is None:
        return None
    return round(seconds * SECOND), offset


def _times_of_day(first_rows: dict[str, int]) -> dict[str, tuple[int, float] | None]:
    # Loggers write 0030 as 30, so beside 130 or 2330 a short number is hhmm too.
    hhmm = any(re.fullmatch(r"\d{3,4}", text) for text in first_rows)
    hundredths = {text[-2:] for text in first_rows if re.fullmatch(r"\d{1,2}\.\d\d", text)}
    if "50" in hundredths and hundredths <= {"00", "25", "50", "75"}:  # Decimal hours, not minutes.
        return dict.fromkeys(first_rows)
    return {text: _time_of_day(text.zfill(4) if hhmm and text.isdecimal() else text) for text in first_rows}


def _range_length(texts: Iterable[str]) -> int | None:
    """The length of times such as 06:00-07:00. In 06:00-05:00 and 07:00-05:00, the end is an offset."""
    matches = [_RANGE.fullmatch(text) for text in texts]
    limits = [[int(m[i]) * 60 + int(m[i + 1] or 0) for i in (2, 4)] for m in matches if m]
    minutes = {(end - start) % 1440 for start, end in limits}
    if len(limits) < len(matches) or len(limits) < 2 or len(minutes) > 1:
        return None
    length = minutes.pop()
    return (length + (length % 5 == 4)) * 60 * SECOND  # 06:00-06:59 is an hour.


def _read_by_layout(text: str, layout: str) -> tuple[int, float]:
    if layout == "unix":
        moment, offset = EPOCH + timedelta(seconds=float(text)), 0.0
    elif layout == "spreadsheet":
        seconds = round(float(text.replace(",", ".")) * DAY_S)
        moment, offset = _SPREADSHEET_EPOCH + timedelta(seconds=seconds), np.nan
    else:
        moment = datetime.strptime(text, layout)
        own = moment.utcoffset()
        moment, offset = moment.replace(tzinfo=None), np.nan if own is None else own.total_seconds()
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise ValueError(text)
    return (moment - EPOCH) // timedelta(microseconds=1), offset


def _read_laid_out(texts: Sequence[str], lines: Sequence[int], layout: str) -> Stamps:
    clock, offset = np.empty(len(texts), np.int64), np.empty(len(texts))
    for row, text in enumerate(texts):
        try:
            clock[row], offset[row] = _read_by_layout(text, layout)
        except (ValueError, OverflowError, re.error):
            raise InputError(
                f"{quoted(text)} is not a time from {FIRST_YEAR} to {LAST_YEAR} in the layout "
                f"{quoted(layout)}. Correct it, or the key time.format.",
                line=lines[row],
            ) from None
    return Stamps(texts, lines, clock, offset)


def with_midnights_at_the_days_end(stamps: Stamps) -> Stamps:
    """Stamps in which a 00:00 that follows the last hours of its own date stands for 24:00."""
    day, steps = DAY_S * SECOND, np.diff(stamps.clock, prepend=stamps.clock[:1])
    closes = (stamps.clock % day == 0) & (steps < -day // 2) & (steps > -day) & (np.sign(steps).sum() > 0)
    # Where that date's 24:00 is there already, the row is only out of order.
    closes &= ~np.isin(stamps.clock + day, stamps.clock[~closes])
    return replace(stamps, clock=stamps.clock + closes * day)


def _dates_and_times(texts: Sequence[str], lines: Sequence[int]) -> tuple[pa.Array, pa.Array]:
    """Each stamp cut in two. Stamps that differ only in their digits are all cut where the first is."""
    shape = texts[0].translate(_ZEROS) + "\n"
    first = _STAMP.fullmatch(texts[0]) if shape.isascii() and shape.count("\n") == 1 else None
    if first and ("\n".join(texts) + "\n").translate(_ZEROS) == shape * len(texts):
        whole = pa.array(texts, pa.binary())
        dates, times = (pc.binary_slice(whole, *first.span(part)).cast(pa.string()) for part in (1, 2))
        return dates, times
    matches = []
    for text, line in zip(texts, lines, strict=True):
        if not (match := _STAMP.fullmatch(text.replace("\u00a0", " "))):
            raise _unreadable(text, line)
        matches.append(match.groups())
    dates, times = (pa.array(part, pa.string()) for part in zip(*matches, strict=True))
    return dates, times


def _distinct(texts: pa.Array) -> tuple[dict[str, int], NDArray[np.int32]]:
    """Each text with the row where it first stands, and for each row, the number of its text."""
    encoded = texts.dictionary_encode()
    numbers = encoded.indices.to_numpy()
    first_rows = np.flatnonzero(np.diff(np.maximum.accumulate(numbers), prepend=-1))
    return dict(zip(encoded.dictionary.to_pylist(), first_rows.tolist(), strict=True)), numbers


def read_stamps(
    texts: Sequence[str], lines: Sequence[int], date_order: DateOrder | None, layout: str | None
) -> Stamps:
    """Read one file's stamps. `layout` is a strptime pattern, 'unix' or 'spreadsheet'."""
    if layout is None and all(map(_SPREADSHEET_DAY.fullmatch, texts)):
        layout = "spreadsheet"
    if layout is not None:
        return _read_laid_out(texts, lines, layout)
    (date_rows, date_of), (time_rows, time_of) = map(_distinct, _dates_and_times(texts, lines))
    starts = list(time_rows)
    if length := _range_length(time_rows):
        starts = [_RANGE.sub(r"\1", text) for text in time_rows]
        time_rows = dict(zip(starts, time_rows.values(), strict=True))
    times = {}
    for text, reading in _times_of_day(time_rows).items():
        if reading is None:
            raise _unreadable(texts[time_rows[text]], lines[time_rows[text]])
        times[text] = reading
    dates, date_order = read_dates({text: lines[row] for text, row in date_rows.items()}, date_order)
    days = np.array([(dates[text] - date(1970, 1, 1)).days for text in date_rows], dtype=np.int64)
    after_midnight = np.array([times[text][0] for text in starts], dtype=np.int64)
    offsets = np.array([times[text][1] for text in starts], dtype=np.float64)
    if len(set(offsets[~np.isnan(offsets)])) > _MOST_OFFSETS:
        raise _unreadable(texts[0], lines[0])  # Ranges of unequal length.
    clock = days[date_of] * DAY_S * SECOND + after_midnight[time_of]
    return Stamps(texts, lines, clock, offsets[time_of], date_order, length or None)
