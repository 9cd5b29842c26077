"""Work on a copy of the warehouse, and put it in place in one step."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from ingest.errors import InputError
from warehouse.database import attach, quoted_path


def _log_of(path: Path) -> Path:
    """DuckDB's write-ahead log, which holds committed changes that the file does not have yet."""
    return path.with_name(path.name + ".wal")


def file_state(path: Path) -> list[tuple[int, int] | None]:
    """Changes when anything writes to the warehouse. Raises if a writer has it open."""
    if path.exists():
        attach(path, read_only=True).close()
    files = (path, _log_of(path))
    return [(file.stat().st_mtime_ns, file.stat().st_size) if file.exists() else None for file in files]


def copy_warehouse(path: Path, copy: Path) -> None:
    """Copy a database with its unsaved log, in the storage format that DuckDB 1.x can read."""
    with attach(path, read_only=True) as connection:
        [(tags,)] = connection.sql("select tags from duckdb_databases() where not internal").fetchall()
    if tags["storage_version"].startswith(("v1.0", "v1.1", "v1.2")):
        shutil.copyfile(path, copy)
        if _log_of(path).exists():
            shutil.copyfile(_log_of(path), _log_of(copy))
        return
    # A database that someone began in a newer storage version, which cannot be lowered in place.
    with attach(copy, read_only=False) as connection:
        try:
            connection.execute(f"attach {quoted_path(path)} as newer (read_only)")
            connection.execute("copy from database newer to kerbline")
        except duckdb.Error as error:
            raise InputError(
                f"its tables do not fit the storage format that DuckDB 1.x can read ({error}). "
                "Name another file with --warehouse.",
                file=str(path),
            ) from None


@contextmanager
def _build_lock(path: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    lock = FileLock(path.with_name(f".{path.name}.lock"))
    try:
        lock.acquire(blocking=False)
    except Timeout:
        on_wait()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def working_copy(warehouse: Path, on_wait: Callable[[], None]) -> Iterator[Path]:
    """A copy of the warehouse (absent, if that is), which replaces it if the block succeeds.

    Builds take turns, so that none loses another's study. The copy is alone in a folder that the block
    may use for scratch files.
    """
    path = warehouse.resolve()  # Replace the file that a link points to, not the link.
    path.parent.mkdir(parents=True, exist_ok=True)
    folder = path.with_name(f".{path.name}.build")
    with _build_lock(path, on_wait):
        shutil.rmtree(folder, ignore_errors=True)  # Left by a build that was killed.
        folder.mkdir(exist_ok=True)
        # The dbt of a killed build lives for another second, and must not find this build's files.
        copy = Path(tempfile.mkdtemp(dir=folder), "kerbline.duckdb")
        try:
            before = file_state(path)
            if path.exists():
                copy_warehouse(path, copy)
            yield copy
            with attach(copy, read_only=False) as connection:
                connection.execute("checkpoint")
            with copy.open("rb+") as file:
                os.fsync(file.fileno())
            if file_state(path) != before:
                raise InputError(
                    "another program changed it during the build, so it was left as it is. Build again.",
                    file=str(warehouse),
                )
            if before[0] and before[1]:  # Fold the old log in: it must not be replayed on the new file.
                with attach(path, read_only=False) as connection:
                    connection.execute("checkpoint")
            _log_of(path).unlink(missing_ok=True)
            if path.exists():
                shutil.copymode(path, copy)
            copy.replace(path)
        finally:
            shutil.rmtree(folder, ignore_errors=True)
