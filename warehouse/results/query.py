"""Read-only SQL, printed as a table or as CSV."""

import csv
import math
import re
from collections.abc import Iterator
from typing import Any, TextIO

import duckdb

from ingest.errors import InputError
from warehouse.database import Connection
from warehouse.terminal import table, tell

MAX_TABLE_ROWS = 1000

_FORMULA = re.compile(r"[\t\r]|(?!-\d*\.?\d+([eE][+-]?\d+)?\Z)\s*[-=+@]")


def _rows(connection: Connection) -> Iterator[tuple[Any, ...]]:
    while batch := connection.fetchmany(10_000):
        yield from batch


def never_a_formula(text: str) -> str:
    """A spreadsheet would run text that begins like a formula, unless an apostrophe keeps it text."""
    return f"'{text}" if _FORMULA.match(text) else text


def _as_text(value: Any) -> Any:
    return never_a_formula(value) if isinstance(value, str) else value


def _shown(value: Any) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e9 else f"{value:.6g}"
    return "NULL" if value is None else str(value)


def check_read_only(connection: Connection, sql: str) -> None:
    """Refuse all but one statement that only reads."""
    statements = connection.extract_statements(sql)
    # A PIVOT is of the type MULTI. The connection itself cannot write to the warehouse.
    if [statement.type.name for statement in statements] not in (["SELECT"], ["EXPLAIN"], ["MULTI"]):
        raise InputError(
            "this command is read-only, and takes one SELECT (or FROM, DESCRIBE, PIVOT, EXPLAIN) statement. "
            "To add tables of your own, use any DuckDB client."
        )


def run_query(connection: Connection, sql: str, output: TextIO, *, as_csv: bool) -> None:
    """Run one statement that only reads, and write its result."""
    try:
        check_read_only(connection, sql)
        header = [column[0] for column in connection.execute(sql).description]
        if as_csv:
            writer = csv.writer(output, lineterminator="\n")
            writer.writerow(map(_as_text, header))
            writer.writerows(map(_as_text, row) for row in _rows(connection))
            return
        rows = connection.fetchmany(MAX_TABLE_ROWS + 1)
    except duckdb.Error as error:
        raise InputError(f"the query failed. {error}") from None
    numbers = {i for row in rows for i, value in enumerate(row) if type(value) in (int, float)}
    print(
        table(header, ([_shown(value) for value in row] for row in rows[:MAX_TABLE_ROWS]), numbers),
        file=output,
    )
    if len(rows) > MAX_TABLE_ROWS:
        tell(f"Only the first {MAX_TABLE_ROWS} rows are shown. Use --csv for all.")
