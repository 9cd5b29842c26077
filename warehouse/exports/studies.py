"""Which study each row of a result is from, and whether that is simulated."""

import re
from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from ingest.errors import InputError
from warehouse.building.catalogue import check_study
from warehouse.database import Connection, table_names

_WITHOUT_STUDIES = ("literature_", "pooled", "published_")


def _studies(connection: Connection) -> dict[str, bool]:
    if "raw.studies" not in table_names(connection):
        return {}
    sql = "select study, is_simulated from raw.studies order by study"
    return dict(connection.sql(sql).fetchall())


def _names_any(sql: str, names: Iterable[str]) -> bool:
    return any(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", sql, re.IGNORECASE) for name in names)


def may_read_studies(connection: Connection, sql: str | None) -> bool:
    """Errs towards yes: any table that is not the literature's may hold a study's numbers."""
    if sql is None:
        return True
    macros = connection.sql("select function_name from duckdb_functions() where not internal").fetchall()
    names = [name.partition(".")[2] for name in table_names(connection)] + [name for (name,) in macros]
    return _names_any(sql, (name for name in names if not name.startswith(_WITHOUT_STUDIES)))


def texts(table: pa.Table, name: str) -> pa.ChunkedArray | None:
    """A column as text, if the table has it and it is flat."""
    if name not in table.column_names or pa.types.is_nested(table[name].type):
        return None
    return table[name].cast(pa.string())


def among(column: pa.ChunkedArray, names: list[str]) -> pa.ChunkedArray:
    """Which cells are one of these names."""
    return pc.is_in(column, pa.array(names, pa.string()))


def _of_studies(table: pa.Table, column: pa.ChunkedArray, names: list[str]) -> pa.ChunkedArray:
    """The rows of these studies, and not those of a paper that has the same name."""
    origin = texts(table, "origin")
    named = among(column, names)
    return named if origin is None else pc.and_not(named, among(origin, ["literature"]))


def _combines_rows(sql: str) -> bool:
    """Whether a row of the result may hold numbers from other rows than the one that it names."""
    sources = re.findall(r"\b(?:harmonised|comparison)\w*|\bover\b", sql, re.IGNORECASE)
    return len(sources) > 1


def of_study(connection: Connection, table: pa.Table, study: str) -> pa.Table:
    """One study's rows. A comparison, which names studies under `reference`, keeps its literature."""
    studies = _studies(connection)
    check_study(study, studies)
    if (column := texts(table, "study")) is not None:
        return table.filter(among(column, [study]))
    if (column := texts(table, "reference")) is not None:
        return table.filter(
            pc.invert(_of_studies(table, column, [name for name in studies if name != study]))
        )
    raise InputError("the result has no column study or reference to choose by. Select one, or omit --study.")


def _simulated_rows(
    connection: Connection, table: pa.Table, studies: dict[str, bool], sql: str
) -> pa.ChunkedArray | None:
    """Which rows are simulated, if a column tells that for every row."""
    simulated = [study for study, is_simulated in studies.items() if is_simulated]
    if (column := texts(table, "study")) is not None and pc.all(among(column, list(studies))).as_py():
        return among(column, simulated)
    column = texts(table, "reference")
    if column is None or "marts.literature_references" not in table_names(connection):
        return None
    # Joined to a study's mart, a row may have a paper's reference and a study's numbers.
    of_studies = connection.sql(
        "select table_name from duckdb_columns() where column_name = 'study'"
    ).fetchall()
    if _combines_rows(sql) or _names_any(sql, (name for (name,) in of_studies)):
        return None
    references = connection.sql("select reference from marts.literature_references").fetchall()
    known = [*studies, *(name for (name,) in references)]
    return _of_studies(table, column, simulated) if pc.all(among(column, known)).as_py() else None


def label_simulated(connection: Connection, table: pa.Table, sql: str | None) -> tuple[pa.Table, list[str]]:
    """The table with a column that marks simulated rows if it needs one, and a note if it has any."""
    marked = "SIMULATED DATA: the rows with is_simulated true are not measurements."
    if "is_simulated" in table.column_names:
        return table, [marked] if any(table["is_simulated"].to_pylist()) else []
    studies = _studies(connection)
    simulated = [study for study, is_simulated in studies.items() if is_simulated]
    if not simulated or not table.num_rows:
        return table, []
    if (rows := _simulated_rows(connection, table, studies, sql or "")) is not None:
        return (table.append_column("is_simulated", rows), [marked]) if pc.any(rows).as_py() else (table, [])
    if not may_read_studies(connection, sql):
        return table, []
    note = (
        f"May hold SIMULATED DATA: the rows do not name every study behind them, and the warehouse has "
        f"simulated ones ({', '.join(simulated)})."
    )
    if "may_be_simulated" not in table.column_names:
        table = table.append_column("may_be_simulated", pa.repeat(True, table.num_rows))
    return table, [note]
