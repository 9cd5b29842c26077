"""The tables of the raw schema."""

from pathlib import Path

from ingest.errors import InputError
from warehouse.building.dbt_runner import model_names
from warehouse.database import FORMAT_VERSION, Connection, table_names

_SCHEMA = Path(__file__).with_name("schema.sql").read_text(encoding="utf-8")
_TABLES = [line.split()[2] for line in _SCHEMA.splitlines() if line.startswith("create table")]
STUDY_TABLES = [
    table for table in _TABLES if table not in ("raw.warehouse_format", "raw.literature", "raw.builds")
]


def create_raw_schema(connection: Connection, warehouse: Path) -> None:
    """Make a database a warehouse, unless that would overwrite tables in it."""
    if taken := sorted(table_names(connection) & {*_TABLES, *model_names()}):
        raise InputError(
            f"this is not a Kerbline warehouse, and a build would overwrite its {', '.join(taken)}. "
            "Name another file with --warehouse.",
            file=str(warehouse),
        )
    connection.execute(_SCHEMA)
    connection.execute("insert into raw.warehouse_format (format_version) values (?)", [FORMAT_VERSION])


def add_missing_tables(connection: Connection) -> None:
    """Give a warehouse of an earlier Kerbline the raw tables that it lacks."""
    if not table_names(connection).issuperset(_TABLES):
        connection.execute(_SCHEMA.replace("create table ", "create table if not exists "))
