"""The distribution functions for SQL."""

import duckdb

from python_udfs.bindings.arrow import bind, each_row
from python_udfs.quantiles import median_rank_95, share_above, t_975


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add share_above, t_975 and median_rank_95."""
    bind(connection, "share_above", each_row(share_above), ["double"] * 3, "double")
    bind(connection, "t_975", each_row(t_975), ["bigint"], "double")
    bind(connection, "median_rank_95", each_row(median_rank_95), ["bigint"], "bigint")
