"""The dbt project's files. Its seeds hold the constants that Python and SQL share."""

import csv
from functools import cache
from pathlib import Path


def project_folder() -> Path:
    """The dbt project: the checkout itself, or the copy that the wheel carries."""
    root = Path(__file__).resolve().parent.parent
    return root / "kerbline_dbt" if (root / "kerbline_dbt").is_dir() else root


@cache
def seed(name: str) -> tuple[dict[str, str], ...]:
    """The rows of a seed, as text."""
    with (project_folder() / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))
