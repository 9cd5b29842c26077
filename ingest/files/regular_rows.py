"""Delimited lines with nothing unusual in them, cut all at once and not cell by cell."""

from collections.abc import Sequence
from typing import overload

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike


class RegularRows(Sequence[list[str]]):
    """Rows of equal width. A cell becomes a Python string only when it is asked for."""

    def __init__(self, lines: Sequence[str], delimiter: str, cells: pa.Array) -> None:
        self._lines, self._delimiter, self._cells = lines, delimiter, cells
        self._width = len(cells) // len(lines)
        self._cut: dict[int, list[str]] = {}

    def __len__(self) -> int:
        return len(self._lines)

    @overload
    def __getitem__(self, index: int) -> list[str]: ...
    @overload
    def __getitem__(self, index: slice) -> list[list[str]]: ...
    def __getitem__(self, index: int | slice) -> list[str] | list[list[str]]:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        if index not in self._cut:
            self._cut[index] = [cell.strip() for cell in self._lines[index].split(self._delimiter)]
        return self._cut[index]

    def texts(self, rows: ArrayLike, positions: ArrayLike) -> pa.Array:
        """These cells, row after row, not stripped."""
        return self._cells.take(np.add.outer(np.multiply(rows, self._width), positions).ravel())

    def column(self, at: int) -> list[str]:
        """One cell of each row."""
        return [cell.strip() for cell in self.texts(np.arange(len(self)), [at]).to_pylist()]


def regular_rows(lines: Sequence[str], delimiter: str, width: int) -> RegularRows | None:
    """The lines as rows, or None if any is empty, of another width, or has a quotation mark or a comment."""
    if delimiter not in ("\t", ";", "|", ",") or not lines:
        return None
    if not all(line[:1].isalnum() and '"' not in line for line in lines):
        return None
    cut = pc.split_pattern(pc.ascii_rtrim(pa.array(lines, pa.large_string()), "\n"), delimiter)
    if (np.diff(cut.offsets.to_numpy()) != width).any():
        return None
    return RegularRows(lines, delimiter, cut.values)
