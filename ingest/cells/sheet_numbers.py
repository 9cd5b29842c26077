"""Columns of a sheet as numbers: by the short cut where that applies, and else with care."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ingest.cells.numbers import Numbers, read_matrix, suspect_codes
from ingest.cells.plain_numbers import plain_numbers
from ingest.cells.sheet import Sheet


def sheet_matrix(
    sheet: Sheet,
    rows: NDArray[np.intp],
    positions: Sequence[int],
    decimal: str | None,
    missing: Sequence[str],
) -> NDArray[np.float64]:
    """These rows by these columns, with NaN for no value."""
    names = [sheet.header[at] for at in positions]
    if len(set(names)) == len(names) > 0 and (
        plain := plain_numbers(sheet.texts(rows, positions), decimal, missing)
    ):
        values, is_missing = plain
        values[is_missing] = np.nan
        return values.reshape(len(rows), len(names))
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
    if not (plain := plain_numbers(sheet.texts(rows, positions), decimal, missing)):
        return None
    columns = (np.ascontiguousarray(part.reshape(len(rows), len(positions)).T) for part in plain)
    return [
        Numbers(
            values, absent, suspect_codes(np.where(absent, np.nan, values)), np.zeros(len(rows), dtype=bool)
        )
        for values, absent in zip(*columns, strict=True)
    ]
