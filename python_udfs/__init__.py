"""Numerics on arrays, and the dbt plugin that registers them in DuckDB."""

import old_paths  # noqa: F401
