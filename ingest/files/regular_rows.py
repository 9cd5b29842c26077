"""Delimited lines with nothing unusual in them, read all at once by pyarrow and not cell by cell."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import overload

import numpy as np
import pyarrow as pa
import pyarrow.csv
from numpy.typing import ArrayLike, NDArray

_NO_VALUE = ("", "NA", "NaN", "nan", "NAN")  # Some of what ingest/cells/numbers.py takes for a blank.
_NUMBER = re.compile(r"[-+]?\d*[.,]?\d+([eE][-+]?\d+)?")
_BLOCK_BYTES = 1 << 20
_TEXT = pa.large_string()


def _decimal_mark(lines: Sequence[str], delimiter: str) -> str:
    """A guess. If it is wrong, the numbers do not convert, and are left as text."""
    return "," if delimiter != "," and any("," in line for line in lines[:20]) else "."


def _read(lines: Sequence[str], delimiter: str, width: int, types: Mapping[int, pa.DataType]) -> pa.Table:
    """These columns. Raises ArrowInvalid for a row of another width, or a cell of another type."""
    text = "\n".join(lines).encode()  # The empty lines that this makes are skipped.
    block_size = max(_BLOCK_BYTES, 8 * max(map(len, lines)))  # A line may not span more than two.
    named = {str(at): kind for at, kind in types.items()}
    return pyarrow.csv.read_csv(
        pa.py_buffer(text),
        pyarrow.csv.ReadOptions(
            column_names=list(map(str, range(width))), use_threads=False, block_size=block_size
        ),
        pyarrow.csv.ParseOptions(delimiter=delimiter, quote_char=False),
        pyarrow.csv.ConvertOptions(
            column_types=named,
            include_columns=list(named),
            null_values=_NO_VALUE,
            decimal_point=_decimal_mark(lines, delimiter),
        ),
    )


class RegularRows(Sequence[list[str]]):
    """Rows of equal width. A cell becomes a Python string only when it is asked for."""

    def __init__(self, lines: Sequence[str], delimiter: str, cells: pa.Table | pa.Array) -> None:
        """`cells` is a table with columns of text or of numbers, or all the texts, row after row."""
        self._lines, self._delimiter = lines, delimiter
        if not isinstance(cells, pa.Table):
            width = len(cells) // len(lines)
            cells = pa.table({str(at): cells[at::width] for at in range(width)})
        self._columns: list[pa.ChunkedArray] = cells.columns
        self._texts = {at: column for at, column in enumerate(self._columns) if column.type != pa.float64()}
        self._cut: dict[int, list[str]] = {}
        self.decimal = _decimal_mark(lines, delimiter)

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

    def _as_text(self, positions: Sequence[int]) -> list[pa.ChunkedArray]:
        if absent := {at: _TEXT for at in positions if at not in self._texts}:
            read = _read(self._lines, self._delimiter, len(self._columns), absent)
            self._texts |= zip(absent, read.columns, strict=True)
        return [self._texts[at] for at in positions]

    def texts(self, rows: ArrayLike, positions: ArrayLike) -> pa.Array:
        """These cells, row after row, not stripped."""
        columns = self._as_text(np.asarray(positions).tolist())
        cells = pa.chunked_array([chunk.cast(_TEXT) for one in columns for chunk in one.chunks], _TEXT)
        places = np.add.outer(np.asarray(rows, dtype=np.intp), len(self) * np.arange(len(columns)))
        return cells.combine_chunks().take(places.ravel())

    def column(self, at: int) -> list[str]:
        """One cell of each row."""
        return list(map(str.strip, self._as_text([at])[0].to_numpy().tolist()))

    def numbers(self, positions: Sequence[int]) -> NDArray[np.float64] | None:
        """All rows by these columns, read with `decimal`, if each cell is a finite number or blank (NaN)."""
        columns = [self._columns[at] for at in positions]
        if not columns or any(column.type != pa.float64() for column in columns):
            return None
        batches = pa.table(columns, list(map(str, positions))).to_batches()
        values = np.concatenate([np.asarray(batch.to_tensor(null_to_nan=True)) for batch in batches])
        n_blank = sum(column.null_count for column in columns)
        return values if np.count_nonzero(np.isfinite(values)) + n_blank == values.size else None


def regular_rows(lines: Sequence[str], delimiter: str, width: int) -> RegularRows | None:
    """The lines as rows, or None if any is empty, of another width, or has a quotation mark or a comment."""
    if delimiter not in ("\t", ";", "|", ",") or not lines:
        return None
    if not all(line[:1].isalnum() and '"' not in line for line in lines):
        return None
    first = [cell.strip() for cell in lines[0].split(delimiter)]
    if len(first) != width:
        return None
    as_text = dict.fromkeys(range(width), _TEXT)
    numeric = {
        at: pa.float64() for at, cell in enumerate(first) if cell in _NO_VALUE or _NUMBER.fullmatch(cell)
    }
    for types in (as_text | numeric, as_text):
        with suppress(pa.ArrowInvalid):
            return RegularRows(lines, delimiter, _read(lines, delimiter, width, types))
    return None
