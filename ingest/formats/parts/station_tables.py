"""Finding and cutting the tables that monitors and networks write below a preamble."""

from collections.abc import Sequence

from ingest.cells.numbers import Cells
from ingest.cells.sheet import Sheet, fold
from ingest.errors import NotThisTableError, quoted
from ingest.files.content import Content
from ingest.files.delimited import Row, split_rows
from ingest.limits import HEADER_SEARCH_ROWS

_SEPARATORS = ("\t", ";", "|", ",")
_SAMPLE_ROWS = 200


def text_lines(content: Content, most: int | None = None) -> list[tuple[int, str]]:
    """A file's numbered lines. A worksheet's cells are joined by tabs."""
    if content.kind == "text":
        return list(enumerate(content.lines[:most], start=1))
    rows = content.rows if most is None else content.head[:most]
    return [(line, "\t".join(cells) + "\n") for line, cells in rows]


def head_text(content: Content) -> str:
    """The top of a file, in lower case."""
    return "".join(text for _, text in text_lines(content, HEADER_SEARCH_ROWS)).lower()


def _header_separator(content: Content, names: Sequence[str]) -> str | None:
    wanted = set(map(fold, names))
    for line in content.lines[:HEADER_SEARCH_ROWS]:
        if names[0].lower() in line.lower():
            for separator in _SEPARATORS:
                if separator in line and wanted <= {fold(cell).strip('"') for cell in line.split(separator)}:
                    return separator
    return None


def has_names(content: Content, *names: str) -> bool:
    """Whether a row near the top has these cells, even where a preamble hides the file's separator."""
    return content.has_header(*names) or (content.kind == "text" and bool(_header_separator(content, names)))


def require_names(content: Content, title: str, *names: str) -> None:
    """Refuse a file that lacks a format's header."""
    if not has_names(content, *names):
        raise NotThisTableError(
            f"this is not {title}: no row has {', '.join(map(quoted, names))}. "
            "Check the key format and the pattern in files."
        )


def rows_around(content: Content, *names: str, most: int | None = None) -> tuple[list[Row], int, str | None]:
    """The rows of a file that has these names, the index of the first row with them, and the separator."""
    separator = _header_separator(content, names) if content.kind == "text" else None
    if separator:
        rows = split_rows(content.lines[:most], separator)
    else:
        rows, separator = content.rows if most is None else content.head, content.delimiter
    wanted = set(map(fold, names))
    at = next((at for at, (_, cells) in enumerate(rows) if wanted <= set(map(fold, cells))), None)
    if at is None:
        raise NotThisTableError("a quotation mark is left open in the header. Close or remove it.")
    return rows, at, separator


def optional_cells(sheet: Sheet, name: str) -> list[str]:
    """A column, or empty cells if the sheet lacks it."""
    return [""] * len(sheet.rows) if sheet.position(name) is None else sheet.cells(name)


def numeric_columns(sheet: Sheet, skip: Sequence[str], missing: Sequence[str] = ()) -> list[str]:
    """The columns, other than `skip`, that have a name of their own and hold mostly numbers or nothing."""
    sample = sheet.rows[:: len(sheet.rows) // _SAMPLE_ROWS + 1]
    skipped = set(map(fold, skip))
    names = []
    for at, name in enumerate(sheet.header):
        if name and fold(name) not in skipped and sheet.header.count(name) == 1:
            cells = Cells([row[at] for row in sample], missing)
            if cells.is_number.sum() >= (~(cells.is_number | cells.blank | cells.coded)).sum():
                names.append(name)
    return names
