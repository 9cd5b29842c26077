"""A literature file to rows of text under the known column names."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, NotThisTableError, UnstatedError, did_you_mean, quoted
from ingest.files.archives import read_bytes
from ingest.files.content import Content
from ingest.spec import SourceSpec
from ingest.tables.literature.columns import COLUMNS, REQUIRED
from ingest.tables.plain_table import comment_lines, reading_notes

_START = "kerbline literature --template writes a file to start from."
_NO_VALUE = ("na", "n/a", "#n/a", "nan", "null", "-", "–", "—")
# Words that are nearer in meaning than in spelling.
_MEANT = {
    **dict.fromkeys(("species", "pollutant"), "quantity"),
    **dict.fromkeys(("class", "vehicle"), "vehicle_class"),
    **dict.fromkeys(("ef", "factor", "emissionfactor"), "value"),
    **dict.fromkeys(("author", "authors", "study", "paper"), "reference"),
    **dict.fromkeys(("comment", "comments", "remark", "remarks"), "note"),
    "heavyshare": "hdv_share",
    "error": "uncertainty",
    "doi": "citation",
}


@dataclass(frozen=True)
class Cells:
    """A file's rows by line, each with every known column; empty where the file has nothing."""

    rows: dict[int, dict[str, str]]
    names: list[str]  # The known columns that the file has.
    delimiter: str | None  # None for a workbook.
    sha256: str
    errors: list[InputError]
    notes: list[str]


def _key(name: str) -> str:
    return re.sub(r"[_-]", "", fold(name))


def _sheet(content: Content) -> Sheet:
    try:
        return content.table(*REQUIRED)
    except UnstatedError:
        raise InputError(
            "several sheets have these columns. Put the values on one sheet, or each sheet in a file."
        ) from None
    except NotThisTableError as error:
        if error.line:
            raise
        raise InputError(f"there is no header with the columns {', '.join(REQUIRED)}. {_START}") from None


def _positions(sheet: Sheet, errors: list[InputError]) -> dict[str, int]:
    known = {_key(name): name for name in COLUMNS}
    positions: dict[str, int] = {}
    problems = []
    for at, cell in enumerate(sheet.header):
        if name := known.get(_key(cell)):
            if positions.setdefault(name, at) != at:
                problems.append(f"two columns are called {name}. Remove one.")
        elif cell or any(row[at] for row in sheet.rows):
            hint = did_you_mean(_MEANT.get(_key(cell), cell), COLUMNS)
            what = f"the column {quoted(cell)} is not known" if cell else f"column {at + 1} has no name"
            problems.append(f"{what}.{hint} Rename or remove it; remarks go under note.")
    if absent := [name for name in REQUIRED if name not in positions]:
        problems.append(f"the header lacks {', '.join(absent)}, which every row needs. {_START}")
    errors += [InputError(problem, line=sheet.header_line) for problem in problems]
    return positions


def read_cells(path: Path) -> Cells:
    """Read delimited text or a workbook. Raises if it has no table; mistakes in the header are listed."""
    content = Content(path.name, read_bytes(path), SourceSpec())
    sheet = _sheet(content)
    errors: list[InputError] = []
    positions = _positions(sheet, errors)
    skipped = comment_lines(content, sheet)
    rows = {}
    for line, cells in zip(sheet.lines, sheet.rows, strict=True):
        if cells[0].startswith("#") and positions.get("unit") != 0:
            skipped.append(line)
        elif list(map(fold, cells)) != list(map(fold, sheet.header)):
            given = {name: " ".join(cells[at].split()) for name, at in positions.items()}
            rows[line] = dict.fromkeys(COLUMNS, "") | {
                name: text
                for name, text in given.items()
                if name in REQUIRED or name == "country" or text.lower() not in _NO_VALUE
            }
    if not rows:
        errors.append(
            InputError(
                "there are no values below the header. Add rows; one that begins with # is a comment.",
                line=sheet.header_line,
            )
        )
    notes = reading_notes(content, skipped)
    sha256 = hashlib.sha256(content.data).hexdigest()
    return Cells(rows, list(positions), sheet.delimiter, sha256, errors, notes)
