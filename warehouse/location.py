"""Where the warehouse is. The command line asks before DuckDB has loaded."""

import os
from pathlib import Path

StrPath = str | os.PathLike[str]


def warehouse_path(path: StrPath | None = None) -> Path:
    """The warehouse to use: `path`, else $KERBLINE_WAREHOUSE, else kerbline.duckdb."""
    return Path(path or os.environ.get("KERBLINE_WAREHOUSE") or "kerbline.duckdb").expanduser()
