"""Row filters: a column, and the values or comparisons that it must meet."""

import operator
import re
from collections.abc import Mapping, Sequence

import numpy as np

from ingest.cells.numbers import Mask
from ingest.cells.sheet import Sheet, fold

_COMPARISON = re.compile(r"(>=|<=|>|<) *([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?)")
# An exponent needs its sign, since 0E00 may be a hexadecimal status and 12E3 a station.
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d+)?|[.,]\d+)([eE][-+]\d+)?")
_OPERATORS = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}


def _number(text: str) -> float:
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else np.nan


def _equal(cell: str, value: str) -> bool:
    return fold(cell) == fold(value) or _number(cell) == _number(value)


def _meets(cell: str, accepted: Sequence[str]) -> bool:
    """A cell must equal one of the plain values, if there are any, and meet every comparison."""
    plain = []
    for text in accepted:
        if text.startswith("!="):
            if _equal(cell, text[2:].strip()):
                return False
        elif not (match := _COMPARISON.fullmatch(text)):
            plain.append(text)
        elif not (_equal(cell, text) or _OPERATORS[match[1]](_number(cell), float(match[2]))):
            return False
    return not plain or any(_equal(cell, text) for text in plain)


def rows_meeting(sheet: Sheet, conditions: Mapping[str, Sequence[str]]) -> Mask:
    """Which rows meet every column's condition."""
    mask = np.ones(len(sheet.rows), dtype=bool)
    for name, accepted in conditions.items():
        cells = sheet.cells(name)
        verdicts = {cell: _meets(cell, accepted) for cell in set(cells)}
        mask &= np.array([verdicts[cell] for cell in cells], dtype=bool)
    return mask


def objections(sheet: Sheet, valid_if: Mapping[str, Sequence[str]]) -> list[str]:
    """For each row, the first column and value that fails its condition, or ''."""
    texts = [""] * len(sheet.rows)
    for name, accepted in valid_if.items():
        cells = sheet.cells(name)
        for row in np.flatnonzero(~rows_meeting(sheet, {name: accepted})):
            texts[row] = texts[row] or f"{name} = {cells[row]}"
    return texts
