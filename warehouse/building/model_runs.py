"""Run the models for all studies, or for some while other studies and unchanged intervals keep their rows."""

import json
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from warehouse.building.dbt_runner import ACROSS_STUDIES, ModelError, RunDbt, reused_tables, study_tables
from warehouse.building.memory import attach_for_storing
from warehouse.database import Connection, attach

_KEPT = "__kept"
_MARK = "Made by kerbline build, which keeps the rows of unchanged intervals."


def _bare(table: str) -> str:
    return table.partition(".")[2]


def _columns(connection: Connection, table: str) -> list[tuple[str, str]]:
    return [(name, kind) for name, kind, *_ in connection.sql(f"describe {table}").fetchall()]


def _rename(connection: Connection, table: str, new: str) -> None:
    connection.execute(f"alter table {table} rename to {_bare(new)}")


def _marked_tables() -> set[str]:
    return {*reused_tables(), *reused_tables().values()}


def are_kerblines(connection: Connection) -> bool:
    """Whether the rows to be reused are from a build. Plain dbt, perhaps with other SQL, drops their mark."""
    sql = "select schema_name || '.' || table_name from duckdb_tables() where comment = ?"
    return _marked_tables() <= {name for (name,) in connection.execute(sql, [_MARK]).fetchall()}


def _tables_made_anew() -> list[str]:
    return [table for table in study_tables() if table not in reused_tables()]


def _note_known_intervals(connection: Connection, studies: list[str]) -> None:
    rows = " union all ".join(
        f"select '{_bare(table)}' as model, * from {table}" for table in sorted({*reused_tables().values()})
    )
    connection.execute(
        f"create table raw.known_intervals as from ({rows}) where list_contains(?, study)", [studies]
    )


def _delete(connection: Connection, tables: Iterable[str], studies: list[str]) -> None:
    for table in tables if studies else ():
        connection.execute(f"delete from {table} where list_contains(?, study)", [studies])


def _set_aside(connection: Connection, studies: list[str]) -> None:
    """Leave dbt the models' names, and a list of the studies that its sources are to show."""
    connection.execute("create table raw.pending_studies as select unnest(?::varchar[]) as study", [studies])
    _delete(connection, _tables_made_anew(), studies)
    for table in _tables_made_anew():
        _rename(connection, table, table + _KEPT)


def _merge_back(connection: Connection) -> None:
    for table in _tables_made_anew():
        if _columns(connection, table) != _columns(connection, table + _KEPT):
            raise ModelError(
                f"the columns of {table} are not Kerbline's, so the warehouse was left as it was. "
                "Run kerbline rebuild first."
            )
        connection.execute(f"insert into {table}{_KEPT} from {table}; drop table {table}")
        _rename(connection, table + _KEPT, table)
    connection.execute("drop table raw.pending_studies")


@contextmanager
def _transaction(database: Path) -> Iterator[Connection]:
    with attach_for_storing(database) as connection:
        connection.execute("begin")
        yield connection
        connection.execute("commit")


def _run_for_some(database: Path, run_dbt: RunDbt, studies: Collection[str]) -> None:
    with _transaction(database) as connection:
        stored = {name for (name,) in connection.sql("select study from raw.studies").fetchall()}
        pending = sorted(stored.intersection(studies))
        has_others = len(pending) < len(stored)
        _delete(connection, study_tables(), sorted(set(studies) - stored))
        _note_known_intervals(connection, pending)
        if pending and has_others:
            _set_aside(connection, pending)
    if pending and not has_others:
        run_dbt(["--vars", "reuse: true"])
        return
    if pending:
        settings = {
            "reuse": True,
            "only_pending": True,
            "holding_all_studies": [*map(_bare, reused_tables())],
        }
        run_dbt(["--vars", json.dumps(settings), "--exclude", "resource_type:seed", *ACROSS_STUDIES])
        with _transaction(database) as connection:
            _merge_back(connection)
    # The staging view is made again, to show every study.
    run_dbt(["--indirect-selection", "cautious", "--select", "path:models/staging", *ACROSS_STUDIES])


def run_models(database: Path, run_dbt: RunDbt, studies: Collection[str] | None) -> None:
    """Run and test the models for these studies, or for all from nothing. Those that compare always run."""
    if studies is None:
        run_dbt([])
    else:
        _run_for_some(database, run_dbt, studies)
    with attach(database, read_only=False) as connection:
        connection.execute("drop table if exists raw.known_intervals")
        for table in _marked_tables():
            connection.execute(f"comment on table {table} is '{_MARK}'")
