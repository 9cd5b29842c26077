"""Checksums that tell whether a build would change anything."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from warehouse.project import project_folder


def _sha256(parts: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(parts).encode(errors="replace")).hexdigest()


def file_sha256(path: Path) -> str:
    """The checksum of a file; empty if it cannot be read, which its reader then reports."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


@cache
def code_sha256() -> str:
    """The checksum of everything in Kerbline that can change a number."""
    packages, project = Path(__file__).resolve().parents[2], project_folder()
    folders = [packages / name for name in ("ingest", "python_udfs", "warehouse")]
    folders += [project / name for name in ("macros", "models", "seeds")]
    files = [file for folder in folders for file in sorted(folder.rglob("*"))]
    return _sha256(
        file_sha256(file) for file in files if file.suffix in (".py", ".sql", ".yml", ".csv", ".md")
    )


def inputs_sha256(study_text: str, files: Iterable[tuple[str, str]]) -> str:
    """The checksum of a study file, its source files' names and checksums, and the code that reads them."""
    return _sha256([code_sha256(), study_text, *(part for file in files for part in file)])
