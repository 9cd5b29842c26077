"""Analysts' indexes on Kerbline's tables, which a build takes off and puts back."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import duckdb

from warehouse.database import Connection
from warehouse.raw.schema import RAW_TABLES


class Index(NamedTuple):
    schema: str
    name: str
    table: str
    sql: str


def take_off_indexes(connection: Connection) -> list[Index]:
    """Drop the indexes on raw tables and models, and return them."""
    ours = {*RAW_TABLES, *(name for (name,) in connection.sql("select relation from raw.models").fetchall())}
    sql = "select schema_name, index_name, schema_name || '.' || table_name, sql from duckdb_indexes()"
    found = [index for row in connection.sql(sql).fetchall() if (index := Index(*row)).table in ours]
    for index in found:
        name = index.name.replace('"', '""')
        connection.execute(f'drop index {index.schema}."{name}"')
    return found


def put_back_indexes(connection: Connection, indexes: Iterable[Index], warn: Callable[[str], None]) -> None:
    """Make each index again, or say why that cannot be done."""
    for index in indexes:
        try:
            connection.execute(index.sql)
        except (duckdb.ProgrammingError, duckdb.IntegrityError, duckdb.DataError) as error:
            cause = str(error).partition("\n")[0]
            warn(f"your index {index.name} on {index.table} could not be kept ({cause}). It was: {index.sql}")
        except duckdb.OutOfMemoryException:
            warn(
                f"your index {index.name} on {index.table} needs more memory to be kept. It was: {index.sql}"
            )
