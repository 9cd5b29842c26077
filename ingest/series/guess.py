"""Find a table's header, stamps and series with no study to name them."""

import re
from collections.abc import Sequence

from ingest.cells.names import as_unit, unit_in
from ingest.cells.numbers import Cells
from ingest.cells.sheet import Sheet, fold
from ingest.errors import NotThisTableError, UnstatedError
from ingest.files.content import Content
from ingest.files.delimited import make_sheet
from ingest.series.recording import Offer, Recording
from ingest.spec import SourceSpec, TimeSpec
from ingest.spectra.table_spectrum import bin_columns
from ingest.time.dates import DATE_PATTERN

_SAMPLE_ROWS = 200
_MOST_KINDS = 60  # A text column with more values than this does not name the series of a long table.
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


def guess_sheet(content: Content) -> Sheet:
    """The table above the first run of dated rows. Its header is the row there with the most names."""
    if content.kind in ("json", "parquet"):
        return content.table()
    rows = content.head
    is_data = [_is_data(cells) for _, cells in rows]
    first = next(
        (i for i in range(len(rows)) if is_data[i] and 2 * sum(is_data[i : i + 5]) > len(rows[i : i + 5])),
        None,
    )
    if first is None:
        raise NotThisTableError(
            "this is in no known format, and no table with time stamps was found in it. "
            "If it has one, name its columns under time.columns and columns."
            if rows
            else "the file is empty. Remove it, or narrow the pattern in files."
        )
    width = len(rows[first][1])
    scores = [len({cell for cell in cells if cell and not as_unit(cell)}) for _, cells in rows[:first]]
    fitting = [i for i in range(max(first - 8, 0), first) if 2 * scores[i] >= sum(map(bool, rows[first][1]))]
    if not fitting:
        raise UnstatedError(
            "the table has no header. Name its columns in order under header.",
            ("header",),
            [f"column {number}" for number in range(1, width + 1)],
        )
    at = max(fitting, key=lambda i: (min(scores[i], width), i))
    if content.kind == "workbook":  # Other sheets may have this header too.
        return content.table(*filter(None, rows[at][1]))
    return make_sheet(rows[at], content.rows[at + 1 :], content.delimiter, rows[:at])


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
    return TimeSpec(columns=part("date|datetime|timestamp|datum|time"))


def _unit_of(sheet: Sheet, at: int) -> str | None:
    """The unit in a column's name, or in a row of units beside the header."""
    below = [row for row in sheet.rows[:4] if not any(map(_is_date, row)) and not _is_data(row)]
    units = (as_unit(row[at]) for row in (*below, *sheet.above[-1:]) if at < len(row))
    return unit_in(sheet.header[at]) or next(filter(None, units), None)


def _kinds(sheet: Sheet, stamps: Sequence[str], texts: Sequence[str]) -> list[str]:
    """In a long table, the fewest text columns that tell the rows of one stamp apart."""
    keys = list(zip(*map(sheet.cells, stamps), strict=True))
    chosen: list[str] = []
    while len(set(keys)) < 0.75 * len(keys):
        trials = {
            name: [(*key, cell) for key, cell in zip(keys, cells, strict=True)]
            for name in texts
            if len(set(cells := sheet.cells(name))) <= _MOST_KINDS
        }
        best = max(trials, key=lambda name: len(set(trials[name])), default=None)
        if best is None or len(set(trials[best])) == len(set(keys)):
            break
        chosen.append(best)
        keys = trials[best]
    return chosen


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
        taken |= set(bin_columns(sheet, spec))
    free = [
        at
        for at, name in enumerate(sheet.header)
        if name and at not in taken and sheet.header.count(name) == 1
    ]
    if spec.columns or not free:
        return [Offer(sheet.header[at], _unit_of(sheet, at)) for at in free]
    numeric = []
    dated = [row for row in sheet.rows if any(cell[:1].isdecimal() for cell in row)]
    for at in free:
        cells = Cells([row[at] for row in dated], spec.missing)
        if cells.is_number.sum() >= (~(cells.is_number | cells.blank | cells.coded)).sum():
            numeric.append(at)
    kinds = (
        _kinds(sheet, time.columns, [sheet.header[at] for at in free if at not in numeric])
        if time.columns
        else []
    )
    if not kinds:
        return [Offer(sheet.header[at], _unit_of(sheet, at)) for at in numeric]
    groups = sorted(set(zip(*map(sheet.cells, kinds), strict=True)))
    return [
        Offer(
            " ".join([*group, *([sheet.header[at]] if len(numeric) > 1 else [])]),
            _unit_of(sheet, at),
            column=sheet.header[at],
            where={name: [value] for name, value in zip(kinds, group, strict=True)},
        )
        for group in groups
        for at in numeric
        if all(group)
    ]
