"""The numerics as SQL functions. Nothing else in python_udfs knows DuckDB."""
