"""Where Kerbline keeps what it can make again."""

import os
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    """$KERBLINE_CACHE, or else the user's cache."""
    return Path(os.environ.get("KERBLINE_CACHE") or user_cache_path("kerbline", appauthor=False)).expanduser()
