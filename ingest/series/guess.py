"""Find a table's header, stamps and series with no study to name them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from operator import itemgetter

import numpy as np

from ingest.cells.conditions import rows_meeting
from ingest.cells.names import as_unit, describes_a_place, unit_in, variable_in
from ingest.cells.numbers import BLANKS, Cells
from ingest.cells.sheet import Sheet, fold
from ingest.errors import NotThisTableError, UnstatedError
from ingest.files.content import Content
from ingest.files.delimited import Row
from ingest.series.headers import BETWEEN, stacked_names
from ingest.series.long_table import kind_columns, long_offers
from ingest.series.recording import Offer, Recording
from ingest.spec import SourceSpec, TimeSpec
from ingest.spectra.bin_limits import open_classes
from ingest.spectra.table_spectrum import bin_columns
from ingest.time.dates import DATE_PATTERN
from ingest.time.elapsed import elapsed_column

_SAMPLE_ROWS = 200
_MOST_HEADER_ROWS = 4
_NO_TABLE = (
    "this is in no known format, and no table with time stamps was found in it. "
    "If it has one, name its columns under time.columns and columns."
)
_DATE = re.compile(rf"(?:[^\W\d_]{{2,10}}\.?,? +)?(?:{DATE_PATTERN})")
_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(T?\d{2,6})?")
_NUMBER = re.compile(r"[-+−<]?[.,]?\d[\d.,'’\s]*([eE][-+]?\d+)?")
_PARTS = (
    "year|yyyy|yr|jahr",
    "month|mon|mm|mo|monat",
    "day|dd|tag",
    "hour|hh|hr|h|stunde|std",
    "minute|min|mi",
    "second|sec|ss",
)
_END = re.compile(r"end|stop|\bto\b|\bbis\b|\btil\b", re.IGNORECASE)


def _is_date(cell: str) -> bool:
    if re.fullmatch(r"[\dT]+", cell):
        return bool(_COMPACT_DATE.fullmatch(cell))
    return bool(_DATE.match(cell)) and not re.fullmatch(r"\d+(\.\d*)?|\d+(\.\d{3})+(,\d*)?", cell)


def _is_data(cells: Sequence[str]) -> bool:
    dated = any(map(_is_date, cells)) or any(
        re.fullmatch(r"(19|20)\d\d(\.0)?|[2-7]\d{4}([.,]\d+)?", c) for c in cells[:2]
    )
    dated = dated or any(re.fullmatch(r"(19|20)\d\d", cell) for cell in cells[2:4])
    return dated and sum(map(bool, cells)) > 1 and any(_NUMBER.fullmatch(cell) for cell in cells)


def _dated_at(cells: Sequence[str]) -> tuple[int, list[int]]:
    return len(cells), [at for at, cell in enumerate(cells) if _is_date(cell)]


def _counts_on(rows: Sequence[Row]) -> bool:
    """Whether rows of numbers begin with a rising count, as of seconds since a start."""
    firsts = [
        cells[0].replace(",", ".") for _, cells in rows if len(cells) > 1 and _NUMBER.fullmatch(cells[1])
    ]
    counts = [float(cell) for cell in firsts if re.fullmatch(r"\d+(\.\d*)?", cell)]
    return len(counts) == len(rows) > 1 and counts == sorted(set(counts))


def first_data_row(rows: Sequence[Row]) -> int | None:
    """Where the first run of dated rows begins. Those at its top may have no value."""
    is_data = [_is_data(cells) for _, cells in rows]
    runs = (i for i in range(len(rows)) if is_data[i] and 2 * sum(is_data[i : i + 5]) > len(rows[i : i + 5]))
    first = next(runs, None)
    if first is None and len(rows) > _SAMPLE_ROWS and _dated_at(rows[-1][1])[1]:
        first = len(rows) - 1
    if first is None:
        return next((i for i in range(1, len(rows)) if _counts_on(rows[i : i + 5])), None)
    shape = _dated_at(rows[first][1])
    while first and shape[1] and _dated_at(rows[first - 1][1]) == shape:
        first -= 1
    return first


def stacked_sheet(content: Content) -> Sheet | None:
    """The table, if it takes several rows of its header to name the columns."""
    rows = content.head if content.kind in ("text", "workbook") else []
    if not (first := first_data_row(rows)) or content.delimiter == " ":
        return None
    data = [cells for _, cells in rows[first : first + 20] if len(cells) == len(rows[first][1])]
    is_value = [
        all(cell.lower() in BLANKS or (_NUMBER.fullmatch(cell) and not _is_date(cell)) for cell in column)
        for column in zip(*data, strict=True)
    ]
    above = rows[max(first - _MOST_HEADER_ROWS, 0) : first]
    if not (names := stacked_names(above, is_value)):
        return None
    sheet = content.table_under((above[-1][0], names), above[-1][0])
    units = [cells for _, cells in above if sum(map(bool, map(as_unit, cells))) * 2 > sum(is_value)]
    return replace(sheet, above=[*(cells for _, cells in rows[: first - len(above)]), *units[:1]])


def guess_sheet(content: Content) -> Sheet:
    """The table above the first run of dated rows. Its header is the row there with the most names."""
    if content.kind not in ("text", "workbook"):
        return content.table()
    rows = content.head
    if (first := first_data_row(rows)) is None:
        raise NotThisTableError(
            _NO_TABLE if rows else "the file is empty. Remove it, or narrow the pattern in files."
        )
    if sheet := stacked_sheet(content):
        return sheet
    width = len(rows[first][1])
    scores = [len({cell for cell in cells if cell and not as_unit(cell)}) for _, cells in rows[:first]]
    fitting = [i for i in range(max(first - 8, 0), first) if 2 * scores[i] >= sum(map(bool, rows[first][1]))]
    if not fitting and not _is_data(rows[first][1]):
        raise NotThisTableError(_NO_TABLE)
    if not fitting:
        raise UnstatedError(
            "the table has no header. Name its columns in order under header.",
            ("header",),
            [f"column {number}" for number in range(1, width + 1)],
        )
    at = max(fitting, key=lambda i: (min(scores[i], width), i))
    if content.kind == "workbook":  # Other sheets may have this header too.
        return content.table(*filter(None, rows[at][1]))
    return content.table_under(rows[at], rows[at][0])


def _sample(sheet: Sheet, at: int) -> list[str]:
    rows = sheet.rows[:: len(sheet.rows) // _SAMPLE_ROWS + 1]
    return [row[at] for row in rows if row[at] and any(re.match(r"\d", cell) for cell in row)]


def _mostly(cells: Sequence[str], test: re.Pattern[str]) -> bool:
    return 2 * sum(bool(test.fullmatch(cell)) for cell in cells) > len(cells)


def guess_time(sheet: Sheet) -> TimeSpec:
    """The columns that hold the stamps. Their zone and meaning are never guessed."""
    header = sheet.header

    def part(names: str) -> list[str]:
        return [name for name in header if re.fullmatch(names, fold(name))][:1]

    def stamp_at(at: int) -> list[str]:
        if any(
            re.search(r"\d:\d\d", cell) and not re.search(r"[ T]0?0:00(:00)?$", cell)
            for cell in _sample(sheet, at)
        ):
            return [header[at]]
        clock = re.compile(r"\d{1,2}:\d\d(:\d\d([.,]\d+)?)?( ?[aApP][mM])?")
        clocks = [
            header[i] for i in (at + 1, at - 1) if 0 <= i < len(header) and _mostly(_sample(sheet, i), clock)
        ]
        hour = part(_PARTS[3] + "|time|hhmm")
        return list(dict.fromkeys([header[at], *(clocks[:1] or (hour and hour + part(_PARTS[4])))]))

    dated = [
        at for at in range(len(header)) if 2 * sum(map(_is_date, cells := _sample(sheet, at))) > len(cells)
    ]
    if dated:
        ends = [at for at in dated if _END.search(header[at])]
        starts = [at for at in dated if at not in ends]
        if starts and ends:
            return TimeSpec(columns=stamp_at(starts[0]), end_columns=stamp_at(ends[0]))
        return TimeSpec(columns=stamp_at(dated[0]))
    parts = [part(names) for names in _PARTS]
    if all(parts[:3]):
        return TimeSpec(columns=[name for found in parts for name in found])
    if counting := elapsed_column(sheet):
        return TimeSpec(columns=[counting])
    return TimeSpec(columns=part("date|datetime|timestamp|datum|time"))


def unit_of(sheet: Sheet, at: int) -> str | None:
    """The unit in a column's name, or in a row of units beside the header."""
    below = [row for row in sheet.rows[:4] if not any(map(_is_date, row)) and not _is_data(row)]
    above = [row for row in sheet.above[-1:] if sheet.delimiter != " " or len(row) == len(sheet.header)]
    units = (as_unit(row[at]) for row in (*below, *above) if at < len(row))
    return unit_in(sheet.header[at]) or next(filter(None, units), None)


def unit_column(sheet: Sheet) -> str | None:
    """The one column that gives each row's unit, if there is one."""
    names = [name for name in sheet.header if re.fullmatch("units?|einheit", fold(name))]
    return names[0] if len(names) == 1 else None


def guess_offers(recording: Recording, spec: SourceSpec) -> list[Offer]:
    """Each column of numbers; in a long table, each with each kind of row.

    Variables are left out: what a name suggests is for a person to confirm.
    """
    sheet, time = recording.sheet, recording.time
    taken = {sheet.position(name) for name in (*time.columns, *time.end_columns)}
    if recording.spectrum:
        taken |= {*bin_columns(sheet, spec), *open_classes(sheet)}
    free = [
        at
        for at, name in enumerate(sheet.header)
        if name and at not in taken and sheet.header.count(name) == 1
    ]

    def column(at: int) -> Offer:
        place, _, measured = sheet.header[at].rpartition(BETWEEN)
        is_place = variable_in(measured) or not variable_in(place)
        return Offer(sheet.header[at], unit_of(sheet, at), place=place if is_place else None)

    if spec.columns or not free:
        return list(map(column, free))
    numeric = []
    dated = [row for row in sheet.rows if any(cell[:1].isdecimal() for cell in row)]
    for at in (at for at in free if not describes_a_place(sheet.header[at])):
        counts = Counter(map(itemgetter(at), dated))
        cells, n = Cells(list(counts), spec.missing), np.array(list(counts.values()))
        if n[cells.is_number].sum() >= n[~(cells.is_number | cells.blank | cells.coded)].sum():
            numeric.append(at)
    is_chosen = rows_meeting(sheet, spec.where)
    chosen = sheet.taking(np.flatnonzero(is_chosen)) if spec.where and is_chosen.any() else sheet
    labels = [sheet.header[at] for at in free if at not in numeric]
    kinds = kind_columns(chosen, time.columns, labels) if time.columns else []
    columns = list(map(column, numeric))
    return long_offers(chosen, kinds, columns) if kinds else columns
