"""Binds a Python function to a name in DuckDB."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

NUMBERS = "double[]"

Row = tuple[Any, ...]
OnRows = Callable[[list[Row]], list[Any]]
"""Takes a chunk of calls, each a tuple of arguments, and gives their results. A struct is a dict."""


def _plain(cell: pa.Scalar) -> Any:
    """A list of numbers becomes an array, in which NaN stands for null."""
    if not isinstance(cell, pa.ListScalar) or pa.types.is_string(cell.type.value_type):
        return cell.as_py()
    if pa.types.is_list(cell.type.value_type):
        return [_plain(inner) for inner in cell.values or ()]
    return np.asarray(cell.values.to_numpy(zero_copy_only=False) if cell.is_valid else [], dtype=np.float64)


def unpacked(packed: NDArray[np.float64], n_columns: int) -> NDArray[np.float64]:
    """The columns that the macro `packed` lists, in time order whatever the order of arrival."""
    rows = packed.reshape(-1, n_columns + 1)
    return np.ascontiguousarray(rows[rows[:, 0].argsort(), 1:].T)


def each_row(function: Callable[..., Any]) -> OnRows:
    """A function of one call's arguments. A null argument, lists aside, gives null."""
    return lambda rows: [None if any(value is None for value in row) else function(*row) for row in rows]


def bind(
    connection: duckdb.DuckDBPyConnection, name: str, on_rows: OnRows, arguments: list[str], result: str
) -> None:
    """Create an Arrow UDF with these SQL types. NaN in a result becomes null."""
    arrow_type = connection.sql(f"select null::{result}").to_arrow_table().schema.types[0]

    def udf(*columns: pa.Array) -> pa.Array:
        rows = [tuple(map(_plain, cells)) for cells in zip(*columns, strict=True)]
        return pa.array(on_rows(rows), arrow_type, from_pandas=True)

    # DuckDB counts a function's parameters.
    parameters = [Parameter(f"x{at}", Parameter.POSITIONAL_ONLY) for at in range(len(arguments))]
    udf.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    options: dict[str, Any] = {"type": "arrow", "null_handling": "special"}
    types: list[Any] = [duckdb.sqltype(argument) for argument in arguments]
    connection.create_function(name, udf, types, duckdb.sqltype(result), **options)
