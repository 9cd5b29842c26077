"""A single number from a header or a status column. Measured values go through ingest.cells.numbers."""

import math


def number(text: str) -> float:
    """A setting, a code or a diameter, with either decimal mark; NaN if it is not a finite number."""
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) and "_" not in text else math.nan  # Python reads 1_0 as ten.
