"""Keep a build within a laptop's memory. docs/scale.md has the figures."""

import ctypes
import gc
import os
import sys
from contextlib import suppress
from pathlib import Path

import duckdb

from ingest.errors import InputError
from warehouse.database import Connection, attach

OUT_OF_MEMORY = (
    "the build needs more memory than it was allowed, and the warehouse was left as it was. "
    "Allow more in the environment variable KERBLINE_MEMORY, such as KERBLINE_MEMORY=8GB."
)
_WHILE_STORING = "800MB"  # Python then holds the files' values too. profiles.yml has the models' limit.


def attach_for_storing(path: Path) -> Connection:
    """A connection to a working copy, which puts on disk what would exceed its share of the memory."""
    connection = attach(path, read_only=False)
    connection.execute("set fsync_mode = 'none'")  # The copy is synced once, when it is published.
    limit = os.environ.get("KERBLINE_MEMORY") or _WHILE_STORING
    try:
        connection.execute("set memory_limit = ?", [limit])
    except duckdb.Error:
        connection.close()
        raise InputError(f"KERBLINE_MEMORY is '{limit}'. Give it a size, such as 8GB.") from None
    return connection


def release_memory() -> None:
    """Give back to the system what reading has freed, which the allocators would keep while dbt runs."""
    import pyarrow as pa

    gc.collect()
    pa.default_memory_pool().release_unused()
    if sys.platform == "linux":
        with suppress(AttributeError):  # Only glibc has it.
            ctypes.CDLL(None).malloc_trim(0)
