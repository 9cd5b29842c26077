"""One file of an experiment to checked rows."""

import hashlib
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ingest.cells.numbers import Cells
from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, did_you_mean, quoted
from ingest.files.archives import read_bytes
from ingest.files.content import Content
from ingest.spec import SourceSpec
from ingest.tables.plain_table import comment_lines, reading_notes
from warehouse.experiments.cells import Cell, read_cells
from warehouse.experiments.header import Column, find_sheet, read_header
from warehouse.experiments.layouts import PHASES, Layout
from warehouse.experiments.settings import Table
from warehouse.study.units import is_unit

_SUMMARIES = ("average", "mean", "median", "total", "sum", "mittel", "mittelwert", "summe")


@dataclass(frozen=True)
class Row:
    """A row's labels and cells by name. A cell with a mistake is absent."""

    line: int
    labels: dict[str, str]
    cells: dict[str, Cell]


@dataclass(frozen=True)
class TableFile:
    """A file as read. `columns` are the numeric ones, by name."""

    name: str
    sha256: str
    header: list[str]
    header_line: int
    columns: dict[str, Column]
    rows: list[Row]
    notes: list[str]
    errors: list[InputError]

    def standard(self, row: Row, name: str) -> float | None:
        """A cell in its standard unit, for checks. The models convert for themselves."""
        if name not in row.cells or (value := row.cells[name].value) is None:
            return None
        conversion = self.columns[name].conversion
        return None if conversion is None else value * conversion.scale

    def unit_of(self, name: str) -> str | None:
        """A column's standard unit."""
        conversion = self.columns[name].conversion if name in self.columns else None
        return conversion.standard_unit if conversion else None


def _units_row(sheet: Sheet) -> list[str] | None:
    """The first row without its brackets, if it holds units and no number."""
    cells = [cell.strip("[]() ") for cell in sheet.rows[0]] if sheet.rows else []
    has_unit = any(
        is_unit(re.sub("/wheel$", "", cell)) for cell in cells if len(cell) > 1 or cell in ("m", "g", "%")
    )
    if not has_unit or Cells(cells).is_number.any():
        return None
    return ["" if cell == "-" else cell for cell in cells]


def _data_rows(content: Content, sheet: Sheet) -> tuple[Sheet, list[str]]:
    """The sheet without comments, repeated headers and footnotes, and notes on what was left out."""
    comments, notes = comment_lines(content, sheet), []
    kept = {}
    header = list(map(fold, sheet.header))
    for line, cells in zip(sheet.lines, sheet.rows, strict=True):
        filled = list(filter(None, cells))
        if re.match(r"#(?![A-Z/]+[!?/])", cells[0]):
            comments.append(line)
        elif len(filled) < 2 and not re.match(r"[-+<]?[\d.,]+$", "".join(filled)):
            notes.append(f"line {line} has only {quoted(''.join(filled))}, and was left out.")
        elif list(map(fold, cells)) != header:
            kept[line] = cells
    return replace(sheet, rows=list(kept.values()), lines=list(kept)), reading_notes(
        content, comments
    ) + notes


def _label_problems(labels: dict[str, str]) -> Iterator[str]:
    for name, text in labels.items():
        if not text:
            yield f"the {name} is empty. Give it in every row."
        elif name == "phase" and text not in PHASES:
            hint = did_you_mean(text, PHASES)
            yield f"the phase {quoted(text)} is not known.{hint} Use one of {', '.join(PHASES)}."
        elif fold(text) in _SUMMARIES:
            yield f"{quoted(text)} looks like a summary of other rows. Remove it, or begin the row with #."


def _cell_problems(row: Row, layout: Layout) -> Iterator[str]:
    for name, defined in layout.defined.items():
        if (cell := row.cells.get(name)) is None:
            continue
        if cell.value is None or cell.is_below_limit:
            if not defined.is_concentration and (name != "air_flow" or cell.is_below_limit):
                yield f"the {name} is not a number. Give it in every row."
        elif defined.is_positive and cell.value <= 0:
            yield f"the {name} is {cell.value:g}, but must be above zero. Correct it."
        elif defined.unit is None and not cell.value.is_integer():
            yield f"{name} is {cell.value:g}, but must be a whole number. Correct it."


def read_file(name: str, path: Path, layout: Layout, table: Table) -> TableFile:
    """Read delimited text or a workbook. Raises if it has no table; other mistakes are listed."""
    spec = SourceSpec(**table.model_dump(include={"delimiter", "decimal", "encoding", "sheet"}))
    content = Content(name, read_bytes(path), spec)
    sheet = find_sheet(content, layout, table)
    if units := _units_row(sheet):
        sheet = replace(sheet, rows=sheet.rows[1:], lines=sheet.lines[1:])
    sheet, notes = _data_rows(content, sheet)
    columns, errors = read_header(sheet, units or [""] * len(sheet.header), layout, table)
    numeric = {column.name: column for column in columns if column.role != "label"}
    if not sheet.rows:
        errors.append(InputError("there are no rows below the header. Add some.", line=sheet.header_line))
    cells, mistakes = read_cells(sheet, list(numeric.values()), table, notes)
    errors += mistakes
    rows = []
    for at, (line, texts) in enumerate(zip(sheet.lines, sheet.rows, strict=True)):
        labels = {
            column.name: unicodedata.normalize("NFC", " ".join(texts[column.position].split()))
            for column in columns
            if column.role == "label"
        }
        if "phase" in labels:
            labels["phase"] = labels["phase"].lower()
        row = Row(line, labels, {key: cell for key, found in cells.items() if (cell := found[at])})
        problems = (*_label_problems(labels), *_cell_problems(row, layout))
        errors += [InputError(problem, line=line) for problem in problems]
        rows.append(row)
    sha256 = hashlib.sha256(content.data).hexdigest()
    return TableFile(name, sha256, sheet.header, sheet.header_line, numeric, rows, notes, errors)
