"""File in, tidy Arrow table out. Knows no dbt and no emission factors."""

import old_paths  # noqa: F401
