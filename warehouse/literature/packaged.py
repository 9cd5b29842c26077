"""A warehouse with the packaged literature alone, kept in the user's cache."""

import os
import re
from contextlib import suppress
from pathlib import Path

from ingest.errors import InputError
from warehouse.building.cache import cache_folder
from warehouse.building.fingerprint import code_sha256
from warehouse.database import StrPath, warehouse_path
from warehouse.progress import Progress, quiet

_LITERATURE = re.compile(r"\b(?:literature_|harmonised|pooled|comparison)", re.IGNORECASE)
_CACHED = re.compile(r"literature-[0-9a-f]{16}\.duckdb")


def names_literature(text: str) -> bool:
    """Whether a statement or a mart's name is about the literature."""
    return bool(_LITERATURE.search(text))


def _remove_others(path: Path) -> None:
    for other in path.parent.iterdir():
        if other != path and _CACHED.fullmatch(other.name):
            with suppress(OSError):  # On Windows, another program may have it open.
                other.unlink()
                other.with_name(f".{other.name}.lock").unlink()


def packaged_warehouse(progress: Progress = quiet) -> Path:
    """The literature-only warehouse of this Kerbline, built on first use in $KERBLINE_CACHE or the cache."""
    from warehouse.building.pipeline import is_current, publishing  # Slow, and most queries never come here.

    path = cache_folder() / f"literature-{code_sha256()[:16]}.duckdb"
    try:
        if not is_current(path):
            progress("Preparing the packaged literature, once", "")
            with publishing(path, progress, studies=()):
                pass
            _remove_others(path)
    except (InputError, OSError) as error:
        cause = error.message.split(". ")[0] if isinstance(error, InputError) else error.strerror
        raise InputError(
            f"the cached literature cannot be used: {cause}. "
            "Delete the file if it is there, or set KERBLINE_CACHE to a folder that you can write to.",
            file=str(path),
        ) from None
    return path


def warehouse_for(text: str, warehouse: StrPath | None, progress: Progress = quiet) -> tuple[Path, list[str]]:
    """The warehouse to run a statement on, and a warning if the packaged literature has to stand in."""
    path = warehouse_path(warehouse)
    if os.path.lexists(path) or not names_literature(text):
        return path, []
    return packaged_warehouse(progress), [f"there is no {path}, so this is the packaged literature alone."]
