"""Word the faults that any SQL on a warehouse can meet: damaged blocks, and Ctrl-C."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from ingest.errors import InputError

_DAMAGE = {
    "Corrupt database file": "a block does not match its checksum",
    "Could not read enough bytes": "its end is missing",
    "Could not read from file": "the disk cannot read it",
}


def _damage(error: BaseException) -> str | None:
    if isinstance(error, InputError):  # It may quote a user's text, so only its cause counts.
        cause = error.__context__
        return _damage(cause) if isinstance(cause, duckdb.Error | OSError) else None
    return next((damage for words, damage in _DAMAGE.items() if words in str(error)), None)


@contextmanager
def worded_faults(path: Path) -> Iterator[None]:
    """Raise InputError if the block finds the warehouse damaged, and KeyboardInterrupt for Ctrl-C."""
    try:
        yield
    except Exception as error:
        if isinstance(error, RuntimeError) and str(error) == "Query interrupted":
            raise KeyboardInterrupt from None
        if damage := _damage(error):
            raise InputError(
                f"the file is damaged: {damage}. kerbline rebuild mends it if the raw data are whole. "
                "Otherwise restore a backup, or move the file away and build your studies again.",
                file=str(path),
            ) from None
        raise
