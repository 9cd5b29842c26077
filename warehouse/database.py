"""Open a warehouse file, and hold it to its format version."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from ingest.errors import InputError
from warehouse.faults import worded_faults
from warehouse.location import StrPath as StrPath
from warehouse.location import warehouse_path as warehouse_path

FORMAT_VERSION = 3

Connection = duckdb.DuckDBPyConnection
Record = dict[str, Any]


def quoted_path(path: Path) -> str:
    """A path as an SQL literal, for ATTACH, which takes no parameter."""
    return "'" + str(path.resolve()).replace("'", "''") + "'"


def attach(path: Path, *, read_only: bool) -> Connection:
    """A connection to any DuckDB file, in UTC, that downloads no extension.

    The file is attached to a database of its own. DuckDB would otherwise hand back the one it has open
    under that path, which after a build is the file that was replaced.
    """
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    mode = "read_only" if read_only else "storage_version 'v1.2.0'"  # Which DuckDB 1.x clients can open.
    try:
        connection.execute(f"attach {quoted_path(path)} as kerbline (type duckdb, {mode})")
    except duckdb.Error as error:
        connection.close()
        held = any(words in str(error).lower() for words in ("lock", "already", "another process"))
        raise InputError(
            "another program has it open for writing. Close it there, or open it read-only."
            if held and "block" not in str(error).lower()
            else f"this cannot be opened as a warehouse ({error}). Name another with --warehouse.",
            file=str(path),
        ) from None
    connection.execute("use kerbline; detach memory; set global timezone = 'UTC'")
    connection.execute("set enable_progress_bar = false")  # It would print among the results.
    return connection


def records(connection: Connection, sql: str, parameters: Sequence[object]) -> list[Record]:
    """A query's rows, each by column name."""
    rows: list[Record] = connection.sql(sql, params=parameters).to_arrow_table().to_pylist()
    return rows


def table_names(connection: Connection) -> set[str]:
    """Every table and view, as schema.name."""
    rows = connection.sql(
        "select table_schema || '.' || table_name from information_schema.tables"
    ).fetchall()
    return {name for (name,) in rows}


def format_version(connection: Connection) -> int:
    """The version of a warehouse's raw schema."""
    version: int
    [(version,)] = connection.sql("select max(format_version) from raw.warehouse_format").fetchall()
    return version


def is_warehouse(connection: Connection, path: Path) -> bool:
    """Whether Kerbline has built into this database. Refuses one from a later version."""
    try:
        version = format_version(connection)
    except duckdb.CatalogException:
        return False
    if version not in range(1, FORMAT_VERSION + 1):
        raise InputError(
            f"it has format version {version}, and this Kerbline knows {FORMAT_VERSION}. Upgrade Kerbline.",
            file=str(path),
        )
    return True


def connect(warehouse: StrPath | None = None, *, read_only: bool = True) -> Connection:
    """Connect to a warehouse.

    A read-only connection never blocks a build, and keeps seeing the results that it opened. Use
    `read_only=False` to add tables in a schema of your own, and close it before the next build.
    """
    path = warehouse_path(warehouse)
    if not path.is_file():
        raise InputError(
            "there is no warehouse here. Make one with kerbline build or kerbline demo, "
            "or name another with --warehouse.",
            file=str(path),
        )
    connection = attach(path, read_only=read_only)
    try:
        is_warehouse(connection, path)
    except InputError:
        connection.close()
        raise
    return connection


@contextmanager
def reading(warehouse: StrPath | None = None) -> Iterator[Connection]:
    """A read-only connection for Kerbline's own SQL, in which a damaged file is an InputError."""
    with worded_faults(warehouse_path(warehouse)), connect(warehouse) as connection:
        yield connection
