"""The steps that bring a warehouse of an earlier format to today's. They run on a build's working copy.

A change to a raw table needs a new FORMAT_VERSION and a step, to_format_N.sql. A new study key, a new model
and the removal of one need none.
"""

from pathlib import Path

from warehouse.database import FORMAT_VERSION, Connection, format_version


def migrate(connection: Connection) -> None:
    """Take each step that the warehouse lacks. Its models then count as out of date."""
    for version in range(format_version(connection) + 1, FORMAT_VERSION + 1):
        connection.execute(Path(__file__).with_name(f"to_format_{version}.sql").read_text(encoding="utf-8"))
        connection.execute(
            f"update raw.warehouse_format set format_version = {version}, models_sha256 = null"
        )
