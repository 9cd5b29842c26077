"""Calls the UDFs through DuckDB, on rows that arrive in no order."""

from functools import cache

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from python_udfs.bindings.plugin import register


@cache
def connection():
    found = duckdb.connect()
    register(found)
    return found


def sql(query, **tables):
    for name, table in tables.items():
        connection().register(name, table)
    return connection().sql(query).to_arrow_table().to_pylist()


def _listed(columns):
    """A table with one list per row, in which NaN has become NULL. A number stands for a constant column."""
    rows = np.column_stack(np.broadcast_arrays(*columns)).astype(float)
    rows = np.random.default_rng(0).permutation(rows).tolist()
    return pa.table({"numbers": pa.array(rows, pa.list_(pa.float64()), from_pandas=True)})


def of_matrix(function, columns, settings):
    """The structs that a function of `list([time, ...])` gives."""
    query = f"select {function}(list(numbers), {settings}) as found from given"
    return sql(query, given=_listed(columns))[0]["found"]


def of_flat_list(call, columns):
    """The result of a call in which {} stands for one quantity's rows, end to end."""
    query = f"select {call.format('flatten(list(numbers))')} as found from given"
    return sql(query, given=_listed(columns))[0]["found"]


def keyed(structs, *names):
    found = {tuple(one[name] for name in names): one for one in structs}
    assert len(found) == len(structs)
    return found


def with_gaps(values, seed, share=0.1):
    return pd.Series(values).mask(np.random.default_rng(seed).random(len(values)) < share).to_numpy()
