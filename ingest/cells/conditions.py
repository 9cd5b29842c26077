"""Row filters: a column, and the values or comparisons that it must meet."""

import operator
import re
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from ingest.cells.numbers import Mask
from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, quoted

_COMPARISON = re.compile(r"(>=|<=|>|<) *([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?)")
# An exponent needs its sign, since 0E00 may be a hexadecimal status and 12E3 a station.
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d+)?|[.,]\d+)([eE][-+]\d+)?")
_STAMP = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?![\d.])|\d{4}-\d\d$|\d{1,2}:\d\d")
_MEANT_AS_COMPARISON = re.compile(r"(?:=?[<>]=?|==?) *([-+.]?\d.*)")
_ONLY_NUMBERS = re.compile(r"([-+.,\d <>=&]|and)+")  # Unlike the name of a class, such as <10um.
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


def _flaw(text: str, cells: Collection[str]) -> str | None:
    """Why a condition cannot do what it seems to say, if no cell is that very text."""
    meant = _MEANT_AS_COMPARISON.fullmatch(text)
    operand = meant[1] if meant else text.removeprefix("!=").strip()
    if not (meant or _STAMP.match(operand)) or any(
        _equal(cell, text if meant else operand) for cell in cells
    ):
        return None
    stamps = [cell for cell in cells if _STAMP.match(cell)]
    if meant:
        has_only_stamps = bool(stamps) and all(np.isnan(_number(cell)) for cell in cells)
        is_on_time = bool(_STAMP.match(operand)) or has_only_stamps
    else:
        is_on_time = any(operand in stamp for stamp in stamps)
    if is_on_time:
        return (
            "conditions compare numbers or whole cells, not dates and times. To leave out a period, use the "
            "site's key selection.exclude_periods, which takes a quantity and a station."
        )
    if meant and _ONLY_NUMBERS.fullmatch(operand) and not _COMPARISON.fullmatch(text):
        return (
            'it is no comparison with one number. Write it like ">= 0.75", or a range like [">= 1", "< 5"].'
        )
    return None


def rows_meeting(sheet: Sheet, conditions: Mapping[str, Sequence[str]]) -> Mask:
    """Which rows meet every column's condition."""
    mask = np.ones(len(sheet.rows), dtype=bool)
    for name, accepted in conditions.items():
        cells = sheet.cells(name)
        verdicts = {cell: _meets(cell, accepted) for cell in set(cells)}
        for text in accepted:
            if flaw := _flaw(text, verdicts):
                message = f"the condition {quoted(text)} on {quoted(name)} cannot be used: {flaw}"
                raise InputError(message, line=sheet.header_line)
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
