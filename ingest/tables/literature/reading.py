"""Literature files to checked rows of raw.literature."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ingest.errors import InputError, together
from ingest.tables.literature.cells import read_cells
from ingest.tables.literature.columns import NUMERIC, REQUIRED
from ingest.tables.literature.numbers import NumberReader
from ingest.tables.literature.relations import complete, contradictions, duplicates
from ingest.tables.literature.rows import Row, read_row


@dataclass(frozen=True)
class Collection:
    """The values of one file, named for its stem."""

    name: str
    path: Path
    rows: list[Row]
    notes: list[str]


def _read(path: Path, errors: list[InputError]) -> Collection:
    cells = read_cells(path)
    errors += cells.errors
    numbers = NumberReader((row[name] for row in cells.rows.values() for name in NUMERIC), cells.delimiter)
    origin = {"collection": path.stem, "source_file": path.name, "source_sha256": cells.sha256}
    rows, sound = [], []
    for line, texts in cells.rows.items():
        row, problems = read_row(texts, cells.names, numbers)
        errors += [InputError(problem, line=line) for problem in problems]
        rows.append(origin | {"source_line": line} | row)
        if not problems and set(REQUIRED) <= set(cells.names):
            sound.append(rows[-1])
    if not cells.errors:  # A misspelt column, such as site, would make sound rows look alike.
        errors += [*contradictions([row for row in rows if row["reference"]]), *duplicates(sound)]
    complete(sound)
    return Collection(path.stem, path, sound, cells.notes)


def read_collections(paths: Sequence[Path]) -> list[Collection]:
    """Read literature files. Raises one error that lists the mistakes in all of them."""
    collections: dict[str, Collection] = {}
    errors: list[InputError] = []
    for path in paths:
        found: list[InputError] = []
        try:
            first = collections.setdefault(path.stem, _read(path, found))
            if not first.path.samefile(path):
                raise InputError(f"{first.path} would be the same collection. Rename one of the files.")
        except InputError as error:
            found.append(error)
        for mistake in sorted(found, key=lambda mistake: mistake.line or 0):
            mistake.file = str(path)
            errors.append(mistake)
    if errors:
        raise together(errors, "Nothing was added." if len(errors) > 1 else "")
    return list(collections.values())
