"""The numeric columns of an experiment's table to numbers, with every mistake."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ingest.cells.numbers import Cells, read_numbers
from ingest.cells.sheet import Sheet
from ingest.errors import InputError, quoted
from warehouse.experiments.header import Column
from warehouse.experiments.settings import Table

_UNDETECTED = re.compile(r"(<|below)(dl|mdl|lod|loq|ld|ql|ng|nwg|bg)|bdl|bld")


@dataclass(frozen=True)
class Cell:
    """A number, or None. Below a limit, the number is that limit if the file gives it."""

    value: float | None
    is_below_limit: bool = False


def _is_undetected(text: str) -> bool:
    return bool(_UNDETECTED.fullmatch(re.sub(r"[\s.]", "", text.lower())))


def _only_numbers(column: Column, sheet: Sheet, table: Table, problems: dict[tuple[int, int], str]) -> Cells:
    """A column with blanks for its words, so that the rest can be read."""
    texts = [row[column.position] for row in sheet.rows]
    cells = Cells(texts, table.missing)
    is_number = cells.fits[table.decimal] if table.decimal else cells.is_number
    for at, text in enumerate(texts):
        if cells.blank[at] or cells.coded[at]:
            continue
        if not is_number[at] or re.search(r"e\+?0*[1-9]\d\d", text.lower()):
            texts[at] = ""
            if not _is_undetected(text):
                under = f' with the decimal mark "{table.decimal}"' if table.decimal else ""
                problems[at, column.position] = (
                    f"is not a number{under}. Correct it, write <DL if it is below the detection limit, "
                    "or list it under missing."
                )
    return Cells(texts, table.missing)


def read_cells(
    sheet: Sheet, columns: Sequence[Column], table: Table, notes: list[str]
) -> tuple[dict[str, list[Cell | None]], list[InputError]]:
    """Each column's cells by its name, with None for one that is a mistake, and those mistakes."""
    problems: dict[tuple[int, int], str] = {}
    texts = {column.heading: _only_numbers(column, sheet, table, problems) for column in columns}
    errors = []
    try:
        numbers = read_numbers(
            texts, sheet.lines, decimal=table.decimal, delimiter=sheet.delimiter, notes=notes
        )
    except InputError as error:  # The decimal mark is open.
        errors.append(InputError(error.message.replace("the source", "the experiment"), line=error.line))
        numbers = {}
    result: dict[str, list[Cell | None]] = {column.name: [None] * len(sheet.rows) for column in columns}
    for column in columns if numbers else ():
        found = numbers[column.heading]
        for at, row in enumerate(sheet.rows):
            text, value = row[column.position], float(found.values[at])
            if found.suspect_code[at] and "e" not in text.lower():
                problems[at, column.position] = (
                    f"looks like a code for no value. List it under missing, or write {text}e0 if it is real."
                )
            if (at, column.position) in problems:
                continue
            if found.missing[at] or math.isnan(value):
                result[column.name][at] = Cell(
                    None, _is_undetected(text) and not texts[column.heading].coded[at]
                )
            else:
                result[column.name][at] = Cell(value, bool(found.below_limit[at]))
    errors += [
        InputError(
            f"{quoted(sheet.rows[at][position])} in column {quoted(sheet.header[position])} {problem}",
            line=sheet.lines[at],
        )
        for (at, position), problem in sorted(problems.items())
    ]
    return result, errors
