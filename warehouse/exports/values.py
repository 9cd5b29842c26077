"""Arrow columns of any type as the few kinds of value that a cell can hold."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

import duckdb
import pyarrow as pa

SIGNIFICANT_DIGITS = 4


def is_number(kind: pa.DataType) -> bool:
    """Whether a column holds numbers."""
    return bool(pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind))


def as_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """A column as text: JSON for lists and structs, ISO 8601 for times, in UTC if they have a zone."""
    if column.type == pa.string():
        return column
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        connection.execute("set timezone = 'UTC'")
        text = "to_json(cell)::varchar" if pa.types.is_nested(column.type) else "cell::varchar"
        return connection.from_arrow(pa.table({"cell": column})).project(text).to_arrow_table().column(0)


def _plain(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_float32(column.type):  # Widened directly, 0.1 would gain digits.
        return column.cast(pa.string()).cast(pa.float64())
    is_plain = is_number(column.type) or column.type in (pa.bool_(), pa.string(), pa.large_string())
    return column if is_plain else as_text(column)


def plain_rows(table: pa.Table) -> Iterator[tuple[Any, ...]]:
    """Each row as None, bool, int, float, Decimal or str."""
    plain = pa.table(list(map(_plain, table.columns)), names=table.column_names)
    for batch in plain.to_batches(10_000):
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)


def in_full(value: Any) -> str:
    """A plain value with every digit; empty for null."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Inf" if value > 0 else "-Inf"
    return "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)


def for_reading(value: int | float | Decimal, with_power: Callable[[str, int], str]) -> str:
    """A number to four digits, with its whole part kept up to a million, and a count in full."""
    is_count = isinstance(value, int) or (isinstance(value, Decimal) and value.as_tuple().exponent == 0)
    if not math.isfinite(value) or (is_count and abs(float(value)) < 1e9):
        return in_full(value)
    number = float(value) + 0.0  # Which is never -0.
    digits, power = f"{number:.{SIGNIFICANT_DIGITS - 1}e}".split("e")
    if not -3 <= int(power) < 6:
        return with_power(digits.rstrip("0").rstrip("."), int(power))
    return f"{number:.0f}" if int(power) >= SIGNIFICANT_DIGITS else f"{number:.{SIGNIFICANT_DIGITS}g}"
