"""Registers the UDFs on a DuckDB connection, as a dbt-duckdb plugin."""

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from threadpoolctl import threadpool_limits

from python_udfs.bindings import analyses, estimators, findings, modes, ospm, pmf, quantiles


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the functions to the connection's database. docs/architecture.md lists them."""
    for subject in (analyses, estimators, findings, modes, ospm, pmf, quantiles):
        subject.register(connection)


class Plugin(BasePlugin):  # type: ignore[misc]
    """Named in profiles.yml, so that plain dbt commands have the UDFs too."""

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        # DuckDB has the cores. Threads of BLAS on top make the fits up to ten times slower.
        threadpool_limits(1, "blas")
        register(conn)
