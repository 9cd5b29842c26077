"""One table of samples by species, as EPA PMF takes it: dates or names on the left, then numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ingest.cells.names import as_unit
from ingest.cells.numbers import Cells, read_numbers
from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, UnstatedError, quoted
from ingest.files.archives import read_bytes, unpack
from ingest.files.content import Content
from ingest.files.delimited import Row, make_sheet
from ingest.spec import SourceSpec
from ingest.time.dates import DATE_PATTERN
from ingest.time.stamps import join_cells

MAX_BYTES = 50_000_000
MAX_SAMPLES = 20_000
MAX_SPECIES = 500
MAX_VALUES = 1_000_000

_TIME_NAME = re.compile(r"(date|datum|time|zeit|start|end)(time|stamp)?(\b|_).*|year|month|day|hour")
_ID_NAME = re.compile(r"((sample|site|station|filter)[ _]?)?(id|name|code|number|nr)?|sample[ _]?no\.?|index")
_DATE = re.compile(DATE_PATTERN)
_NUMBER = re.compile(r"[-+−<]? ?[\d.,]*\d[\d.,]*(e[-+]?\d+)?", re.IGNORECASE)


@dataclass(frozen=True)
class SpeciesTable:
    """A file's numbers, with NaN for no value. `times` and `ids` are empty if it has no such column."""

    file: str
    header_line: int
    species: list[str]
    units: list[str]  # Empty where the file gives none.
    lines: list[int]
    times: list[str]
    ids: list[str]
    values: NDArray[np.float64]
    notes: list[str]


def _count_numbers(cells: Sequence[str]) -> int:
    return sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)


def _is_dated(cell: str) -> bool:
    return bool(_DATE.match(cell)) and not re.fullmatch(r"[\d,]*\.?[\d,]*", cell)


def _is_data(cells: Sequence[str]) -> bool:
    n_numbers = _count_numbers(cells)
    named = bool(cells[0]) and bool(_TIME_NAME.fullmatch(cells[0].casefold()))  # Over numbered species.
    return not named and n_numbers > 1 and (_is_dated(cells[0]) or 2 * n_numbers >= sum(map(bool, cells)))


def _table_rows(content: Content) -> list[Row]:
    if content.kind != "workbook":
        return content.rows
    tables = {title: rows for title, rows in content.worksheets.items() if any(_is_data(c) for _, c in rows)}
    if len(tables) > 1:
        raise InputError(
            f"the sheets {', '.join(map(quoted, tables))} all hold tables. Save each as a file of its own."
        )
    return next(iter(tables.values()), [])


def _sheet(content: Content) -> Sheet:
    """The table whose header is the row with the most names above the first row of numbers."""
    rows = _table_rows(content)
    first = next((i for i, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if first is None:
        raise InputError("there is no table of numbers. It needs a row per sample and a column per species.")
    names = [len({cell for cell in cells if cell and not as_unit(cell)}) for _, cells in rows[:first]]
    if 2 * max(names, default=0) < _count_numbers(rows[first][1]):
        raise InputError("the numbers have no header. Add a row that names the species.", line=rows[first][0])
    at = names.index(max(names))
    return make_sheet(rows[at], rows[at + 1 :], content.delimiter)


def _is_text(cells: Sequence[str], missing: Sequence[str]) -> bool:
    column = Cells(cells, missing)
    return not column.is_number.any() and not (column.blank | column.coded).all()


def _is_label_name(name: str) -> bool:
    return bool(_TIME_NAME.fullmatch(name.casefold()) or _ID_NAME.fullmatch(name.casefold()))


def _is_label(name: str, cells: Sequence[str]) -> bool:
    if _is_label_name(name):
        return True
    column = Cells(cells)
    texts = {cell for cell, is_text in zip(cells, ~(column.is_number | column.blank), strict=True) if is_text}
    return 2 * len(texts) > len(cells) or 2 * sum(map(_is_dated, cells)) > len(cells)


def _check_species(species: Sequence[str], n_samples: int, line: int) -> None:
    for count, limit, what in (
        (n_samples, MAX_SAMPLES, "samples"),
        (len(species), MAX_SPECIES, "species"),
        (n_samples * len(species), MAX_VALUES, "values"),
    ):
        if count > limit:
            raise InputError(
                f"there are {count:,} {what}; the limit for PMF is {limit:,}. Average or split them."
            )
    if not species or not all(species):
        raise InputError("a column of numbers has no name. Name its species, or remove it.", line=line)
    folded = [fold(name) for name in species]
    if twice := next((name for name in species if folded.count(fold(name)) > 1), None):
        raise InputError(f"two columns are called {quoted(twice)}. Give them different names.", line=line)


def _values(
    columns: dict[str, Cells], lines: list[int], decimal: str | None, delimiter: str | None, notes: list[str]
) -> NDArray[np.float64]:
    doubts: list[str] = []
    try:
        numbers = read_numbers(columns, lines, decimal=decimal, delimiter=delimiter, notes=doubts)
    except UnstatedError as error:
        cause = error.message.partition(" Add decimal")[0]
        raise InputError(f"{cause} Add --decimal . or --decimal ,", line=error.line) from None
    except InputError as error:
        error.message = error.message.replace("list it under missing", "give it with --missing")
        raise
    if doubts:
        notes.append("values such as 1.234 were read as decimals. If they are thousands, add --decimal ,")
    for name, column in numbers.items():
        for wrong, problem in (
            (column.suspect_code, "looks like a code for no value. If it is one, give it with --missing."),
            (column.below_limit, "is a limit. Write the number to be fitted, commonly half of it."),
            (
                ~column.missing & (np.abs(column.values) > 1e30),
                "is too large to be a measurement. Correct it.",
            ),
        ):
            if wrong.any():
                row = int(wrong.argmax())
                cell = columns[name].original[row]
                raise InputError(f"{quoted(cell)} in column {quoted(name)} {problem}", line=lines[row])
    return np.column_stack([np.where(column.missing, np.nan, column.values) for column in numbers.values()])


def _read(content: Content, missing: Sequence[str]) -> SpeciesTable:
    sheet = _sheet(content)
    # Units, notes and repeated headers have neither a date nor a number.
    is_sample = [
        row != sheet.header and (_count_numbers(row) > 0 or any(map(_is_dated, row[:2])))
        for row in sheet.rows
    ]
    rows = [row for row, keep in zip(sheet.rows, is_sample, strict=True) if keep]
    lines = [line for line, keep in zip(sheet.lines, is_sample, strict=True) if keep]
    columns = [(name, [row[j] for row in rows]) for j, name in enumerate(sheet.header)]
    labels = list(takewhile(lambda column: _is_label(*column), columns))
    notes: list[str] = []
    kept = []
    for j, (name, cells) in list(enumerate(columns))[len(labels) :]:
        if name and _is_label_name(name):
            labels.append((name, cells))
        elif _is_text(cells, missing):
            notes.append(f"column {quoted(name)} holds only text, and is left out.")
        elif name or any(cells):
            kept.append(j)
    species = [sheet.header[j] for j in kept]
    _check_species(species, len(rows), sheet.header_line)
    unit_row = sheet.rows[0] if not is_sample[0] else [""] * len(columns)
    times: list[list[str]] = []
    ids: list[list[str]] = []
    for name, cells in labels:
        if any(cells):
            is_time = _TIME_NAME.fullmatch(name.casefold()) or 2 * sum(map(_is_dated, cells)) > len(cells)
            (times if is_time else ids).append(cells)
    cells_of = {sheet.header[j]: Cells(columns[j][1], missing) for j in kept}
    return SpeciesTable(
        content.name,
        sheet.header_line,
        species,
        [as_unit(unit_row[j]) or "" for j in kept],
        lines,
        [join_cells(cells) for cells in zip(*times, strict=True)],
        [" ".join(cells) for cells in zip(*ids, strict=True)],
        _values(cells_of, lines, content.spec.decimal, sheet.delimiter, notes),
        [f"{content.name}: {note}" for note in notes],
    )


def read_species_table(path: Path, missing: Sequence[str] = (), decimal: str | None = None) -> SpeciesTable:
    """Read delimited text or a workbook, compressed or not."""
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal is . or , and not {quoted(decimal or '')}.")
    try:
        data, *more = unpack(path.name, read_bytes(path)).values()
        if more:
            raise InputError("the archive holds several files. Unpack it, and name one.")
        if len(data) > MAX_BYTES:
            raise InputError(f"it has {len(data):,} bytes; the limit for PMF is {MAX_BYTES:,}. Split it.")
        return _read(Content(str(path), data, SourceSpec.model_validate({"decimal": decimal})), missing)
    except InputError as error:
        error.file = str(path)
        raise
