"""The tables of the raw schema."""

from pathlib import Path

from ingest.errors import InputError
from warehouse.building.dbt_runner import model_names
from warehouse.building.manifest import SCHEMAS
from warehouse.database import FORMAT_VERSION, Connection, table_names

_SCHEMA = Path(__file__).with_name("schema.sql").read_text(encoding="utf-8")
RAW_TABLES = [line.split()[2] for line in _SCHEMA.splitlines() if line.startswith("create table")]
_OF_NO_STUDY = ("raw.warehouse_format", "raw.models", "raw.literature", "raw.builds")
STUDY_TABLES = [table for table in RAW_TABLES if table not in _OF_NO_STUDY]


def create_raw_schema(connection: Connection, warehouse: Path) -> None:
    """Make a database a warehouse, unless that would overwrite tables in it."""
    present = table_names(connection)
    in_our_schemas = any(name.partition(".")[0] in SCHEMAS for name in present)
    if taken := sorted(present & {*RAW_TABLES, *(model_names() if in_our_schemas else ())}):
        raise InputError(
            f"this is not a Kerbline warehouse, and a build would overwrite its {', '.join(taken)}. "
            "Name another file with --warehouse.",
            file=str(warehouse),
        )
    connection.execute(_SCHEMA)
    connection.execute("insert into raw.warehouse_format (format_version) values (?)", [FORMAT_VERSION])


def add_missing_tables(connection: Connection) -> None:
    """Add, empty, the raw tables that a warehouse lacks. Early ones of format 1 have no raw.scan_files."""
    if not table_names(connection).issuperset(RAW_TABLES):
        connection.execute(_SCHEMA.replace("create table ", "create table if not exists "))
