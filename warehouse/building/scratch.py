"""A database that shows dbt only some of a warehouse's studies."""

from collections.abc import Collection, Sequence
from pathlib import Path

from duckdb import ConstantExpression

from warehouse.building.manifest import Model
from warehouse.building.memory import attach_for_storing
from warehouse.database import Connection, quoted_path
from warehouse.raw.schema import RAW_TABLES, STUDY_TABLES

_ROWS_WORTH_A_CHECKPOINT = 2000


def of_studies(studies: Collection[str]) -> str:
    """The condition that a row is of these studies. A view takes no parameter, so DuckDB quotes the names."""
    return f"study in ({', '.join(str(ConstantExpression(name)) for name in studies)})"


def create_scratch(database: Path, studies: Collection[str], models: Sequence[Model], made: set[str]) -> Path:
    """Make the scratch database, in a folder beside `database`.

    Its raw tables are views of these studies' rows, in the database that profiles.yml attaches as `stored`.
    So are the models' tables, but for those to be `made`.
    """
    scratch = database.parent / "scratch" / database.name
    scratch.parent.mkdir()
    with attach_for_storing(scratch) as connection:
        connection.execute(f"attach {quoted_path(database)} as stored (read_only); begin")
        sql = "select schema_name || '.' || view_name, sql from duckdb_views() where database_name = 'stored'"
        views = dict(connection.sql(sql).fetchall())
        for schema in {"raw", *(model.relation.partition(".")[0] for model in models)}:
            connection.execute(f"create schema {schema}")

        def show(table: str, has_studies: bool) -> None:
            condition = of_studies(studies) if has_studies else "true"
            connection.execute(f"create view {table} as from stored.{table} where {condition}")

        for table in RAW_TABLES:
            show(table, table in (*STUDY_TABLES, "raw.builds"))
        for model in models:
            if model.materialized == "view":
                connection.execute(views[model.relation])
            else:
                show(model.relation, model.is_study_table)
        for table in made:  # The views over it had to be made first.
            connection.execute(f"drop view {table}")
        connection.execute("commit")
    return scratch


def append_scratch(connection: Connection, scratch: Path, tables: Collection[str]) -> None:
    """Add the rows that dbt made in the scratch database to the tables of the warehouse."""
    connection.execute(f"attach {quoted_path(scratch)} as scratch (read_only)")
    for table in sorted(tables):
        sql = f"insert into kerbline.{table} by name from scratch.{table}"
        # DuckDB writes the table's last rows again. A checkpoint frees their old blocks for the next table.
        if connection.execute(sql).fetchall()[0][0] > _ROWS_WORTH_A_CHECKPOINT:
            connection.execute("checkpoint kerbline")
    connection.execute("detach scratch")
