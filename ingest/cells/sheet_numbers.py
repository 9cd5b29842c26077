"""Columns of a sheet as numbers: by the short cut where that applies, and else with care."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ingest.cells.numbers import Mask, Numbers, read_matrix, suspect_codes
from ingest.cells.plain_numbers import converted_numbers, plain_numbers
from ingest.cells.sheet import Sheet
from ingest.files.regular_rows import RegularRows


def _plain(
    sheet: Sheet,
    rows: NDArray[np.intp],
    positions: Sequence[int],
    decimal: str | None,
    missing: Sequence[str],
) -> tuple[NDArray[np.float64], Mask] | None:
    """These rows by these columns and which are missing, or None if any needs more care."""
    if (
        isinstance(sheet.rows, RegularRows)
        and np.array_equal(rows, np.arange(len(sheet.rows)))
        and (converted := converted_numbers(sheet.rows, positions, decimal, missing))
    ):
        return converted
    plain = plain_numbers(sheet.texts(rows, positions), decimal, missing)
    return plain and (plain[0].reshape(len(rows), -1), plain[1].reshape(len(rows), -1))


def sheet_matrix(
    sheet: Sheet,
    rows: NDArray[np.intp],
    positions: Sequence[int],
    decimal: str | None,
    missing: Sequence[str],
) -> NDArray[np.float64]:
    """These rows by these columns, with NaN for no value."""
    names = [sheet.header[at] for at in positions]
    if len(set(names)) == len(names) > 0 and (plain := _plain(sheet, rows, positions, decimal, missing)):
        values, is_missing = plain
        values[is_missing] = np.nan
        return values
    return read_matrix(
        [[sheet.rows[row][at] for at in positions] for row in rows],
        names,
        [sheet.lines[row] for row in rows],
        decimal=decimal,
        delimiter=sheet.delimiter,
        missing=missing,
    )


def plain_columns(
    sheet: Sheet,
    rows: NDArray[np.intp],
    positions: Sequence[int],
    decimal: str | None,
    missing: Sequence[str],
) -> list[Numbers] | None:
    """What `read_numbers` makes of these columns, or None if it has to be asked."""
    if not (plain := _plain(sheet, rows, positions, decimal, missing)):
        return None
    columns = (np.ascontiguousarray(part.T) for part in plain)
    return [
        Numbers(
            values, absent, suspect_codes(np.where(absent, np.nan, values)), np.zeros(len(rows), dtype=bool)
        )
        for values, absent in zip(*columns, strict=True)
    ]
