"""Binds a Python function to a name in DuckDB."""

from collections.abc import Callable, Iterable
from inspect import Parameter, Signature
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa

from python_udfs.arrays import FloatArray

NUMBERS = "double[]"

_BLOCK = 1024  # So many intervals are turned into columns at a time, within the processor's cache.

Row = tuple[Any, ...]
OnRows = Callable[[list[Row]], list[Any]]
"""Takes a chunk of calls, each a tuple of arguments, and gives their results. A struct is a dict."""
Structs = Iterable[dict[str, Any]]


def _plain(cell: pa.Scalar) -> Any:
    """A list of numbers becomes an array, in which NaN stands for null."""
    if not isinstance(cell, pa.ListScalar) or pa.types.is_string(cell.type.value_type):
        return cell.as_py()
    if pa.types.is_list(cell.type.value_type):
        return [_plain(inner) for inner in cell.values or ()]
    return np.asarray(cell.values.to_numpy(zero_copy_only=False) if cell.is_valid else [], dtype=np.float64)


def unpacked(packed: FloatArray, n_columns: int) -> FloatArray:
    """The columns that the macro `packed` lists, in time order whatever the order of arrival."""
    rows = packed.reshape(-1, n_columns + 1)
    return np.ascontiguousarray(rows[rows[:, 0].argsort(), 1:].T)


def each_row(function: Callable[..., Any]) -> OnRows:
    """A function of one call's arguments. A null argument, lists aside, gives null."""
    return lambda rows: [None if any(value is None for value in row) else function(*row) for row in rows]


def _columns(rows: pa.ListArray) -> FloatArray:
    """The columns of lists that each begin with a time, in time order, as the rows of one matrix."""
    lengths = rows.value_lengths().fill_null(0).to_numpy()
    if lengths.min() != lengths.max() or not lengths[0]:
        raise ValueError(
            f"Each row needs a time and as many numbers as the others, but they have {lengths.min()} to "
            f"{lengths.max()}. Write NULL for each number that is missing, and not for a whole list."
        )
    columns = np.empty((lengths[0], len(rows)))
    for first in range(0, len(rows), _BLOCK):
        block = rows.slice(first, _BLOCK).flatten().to_numpy(zero_copy_only=False)
        columns[:, first : first + _BLOCK] = block.reshape(-1, len(columns)).T
    if not (np.diff(columns[0]) >= 0).all():
        order = columns[0].argsort(kind="stable")
        for column in columns:
            column[:] = column.take(order)
    return columns


def shared_and_values(columns: FloatArray, n_shared: int) -> tuple[FloatArray, FloatArray]:
    """The columns after the time: those that all series share, and the series."""
    if not 0 <= n_shared < len(columns):
        raise ValueError(
            f"A row needs its time and {n_shared} shared columns, but has {len(columns)} in all."
        )
    return columns[1 : 1 + n_shared], columns[1 + n_shared :]


def _create(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    on_calls: Callable[[Iterable[tuple[pa.Scalar, ...]]], list[Any]],
    arguments: list[str],
    result: str,
) -> None:
    arrow_type = connection.sql(f"select null::{result}").to_arrow_table().schema.types[0]

    def udf(*columns: pa.Array) -> pa.Array:
        return pa.array(on_calls(zip(*columns, strict=True)), arrow_type, from_pandas=True)

    # DuckDB counts a function's parameters.
    parameters = [Parameter(f"x{at}", Parameter.POSITIONAL_ONLY) for at in range(len(arguments))]
    udf.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    options: dict[str, Any] = {"type": "arrow", "null_handling": "special"}
    types: list[Any] = [duckdb.sqltype(argument) for argument in arguments]
    connection.create_function(name, udf, types, duckdb.sqltype(result), **options)


def bind(
    connection: duckdb.DuckDBPyConnection, name: str, on_rows: OnRows, arguments: list[str], result: str
) -> None:
    """Create an Arrow UDF with these SQL types. NaN in a result becomes null."""
    _create(
        connection, name, lambda calls: on_rows([tuple(map(_plain, x)) for x in calls]), arguments, result
    )


def bind_matrix(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    function: Callable[..., Structs],
    settings: list[str],
    fields: str,
) -> None:
    """Create the UDF `name(list([time, ...]), settings...)`, which gives a list of structs with these fields.

    `function` gets the columns in time order, the times first, and then the settings. Without rows, or if a
    setting other than a list of numbers is null, the result is empty.
    """

    def one_call(rows: pa.ListScalar, *cells: pa.Scalar) -> list[dict[str, Any]]:
        values = [_plain(cell) for cell in cells]
        if not rows.is_valid or not len(rows) or any(value is None for value in values):
            return []
        return list(function(_columns(rows.values), *values))

    arguments, result = [f"{NUMBERS}[]", *settings], f"struct({fields})[]"
    _create(connection, name, lambda calls: [one_call(*cells) for cells in calls], arguments, result)
