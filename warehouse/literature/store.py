"""Add collections of literature to a warehouse, and remove them."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from ingest.errors import InputError, did_you_mean, quoted, together
from ingest.tables.literature.reading import Collection, read_collections
from ingest.tables.literature.rows import Row
from warehouse.building.pipeline import is_current, publishing
from warehouse.database import Connection, StrPath, attach, reading, records, table_names, warehouse_path
from warehouse.faults import worded_faults
from warehouse.progress import Progress, quiet
from warehouse.raw.build_log import log_build
from warehouse.raw.landing import insert_rows


@dataclass(frozen=True)
class LiteratureResult:
    """What adding literature did. `changed` is false if the warehouse was already up to date."""

    warehouse: Path
    collections: list[str]
    changed: bool
    warnings: list[str]


def _stored(path: Path) -> dict[str, list[Row]]:
    stored: dict[str, list[Row]] = {}
    if path.exists():
        with worded_faults(path), attach(path, read_only=True) as connection:
            if {"raw.warehouse_format", "raw.literature"} <= table_names(connection):
                for row in records(connection, "from raw.literature order by collection, source_line", []):
                    stored.setdefault(row["collection"], []).append(row)
    return stored


def _check_removal(name: str, stored: Iterable[str], added: Sequence[Collection], path: Path) -> None:
    if name not in stored:
        known = f"It has: {', '.join(stored)}." if stored else "It has none of your own."
        raise InputError(
            f"there is no collection {quoted(name)}.{did_you_mean(name, stored)} {known}", file=str(path)
        )
    if any(collection.name == name for collection in added):
        raise InputError(f"{quoted(name)} is both added and removed. Adding it replaces it: omit --remove.")


def _refuse_shared_sites(connection: Connection, collections: Sequence[Collection]) -> None:
    """A site's totals and attributes are worked out within one file, so it cannot be in two."""
    sql = """
        select min(new.source_line), reference, site, other.collection
        from raw.literature new join raw.literature other using (reference, site)
        where new.collection = ? and other.collection != new.collection
        group by all order by all
    """
    errors = [
        InputError(
            f"{reference}, site {quoted(site)}, is also in the collection {quoted(other)}. "
            f"Keep a site's values in one file, or add --remove {quoted(other)}.",
            file=str(collection.path),
            line=line,
        )
        for collection in collections
        for line, reference, site, other in connection.execute(sql, [collection.name]).fetchall()
    ]
    if errors:
        raise together(errors)


def _warnings(connection: Connection, collection: Collection, before: Sequence[Row]) -> list[str]:
    warnings = list(collection.notes)
    if gone := {row["reference"] for row in before} - {row["reference"] for row in collection.rows}:
        warnings.append(f"it no longer has {'; '.join(sorted(gone))}, so those values were removed.")
    sql = """
        select distinct reference, site, quantity, vehicle_class, check_name, message
        from marts.literature_audit where collection = ? order by all
    """
    warnings += [
        f"{', '.join(subject)}: {message} ({check})"
        for *subject, check, message in connection.execute(sql, [collection.name]).fetchall()
    ]
    return [f"{collection.name}: {warning}" for warning in warnings]


def add_literature(
    files: StrPath | Iterable[StrPath] = (),
    warehouse: StrPath | None = None,
    *,
    remove: str | Iterable[str] = (),
    progress: Progress = quiet,
) -> LiteratureResult:
    """Add published emission factors from CSV files or workbooks, and run and test the models.

    Each file is a collection named for its stem, and replaces the stored one of that name. `remove` names
    collections to drop. With neither, this only makes sure that the warehouse exists and is current.
    A mistake in the input raises InputError and leaves the warehouse as it was.
    """
    path = warehouse_path(warehouse)
    collections = read_collections(
        list(map(Path, [files] if isinstance(files, str | os.PathLike) else files))
    )
    removed = [remove] if isinstance(remove, str) else list(remove)
    stored = _stored(path)
    for name in removed:
        _check_removal(name, stored, collections, path)
    stale = [collection for collection in collections if collection.rows != stored.get(collection.name)]
    changed = bool(stale or removed) or not is_current(path)
    warnings: list[str] = []
    if changed:
        with publishing(path, progress, (), warnings.append) as connection:
            changes = {c.path.name: c.rows[0]["source_sha256"] for c in stale if c.rows}
            log_build(connection, "literature", files=dict.fromkeys(removed) | changes)
            for name in (*removed, *(collection.name for collection in stale)):
                connection.execute("delete from raw.literature where collection = ?", [name])
            for collection in stale:
                insert_rows(connection, "literature", pa.Table.from_pylist(collection.rows))
            _refuse_shared_sites(connection, stale)
    with reading(path) as connection:
        warnings += [text for c in collections for text in _warnings(connection, c, stored.get(c.name, []))]
    return LiteratureResult(path, [collection.name for collection in collections], changed, warnings)
