"""What the readers of tables without time stamps share."""

import codecs
from collections.abc import Iterable

from ingest.cells.sheet import Sheet
from ingest.files.content import Content


def comment_lines(content: Content, sheet: Sheet) -> list[int]:
    """The comments below the header that are as wide as a row. The text reader has dropped them."""
    if sheet.delimiter is None:
        return []
    return [
        number
        for number, line in enumerate(content.lines, start=1)
        if number > sheet.header_line
        and number not in sheet.lines
        and line.lstrip().startswith("#")
        and line.count(sheet.delimiter) >= len(sheet.header) - 1
    ]


def _is_code_page(content: Content) -> bool:
    if content.kind != "text" or b"\0" in content.data or content.data.startswith(codecs.BOM_UTF16):
        return False
    try:
        content.data.decode("utf-8")
    except UnicodeDecodeError:
        return True
    return False


def reading_notes(content: Content, comments: Iterable[int]) -> list[str]:
    """What to tell the user of a file: the rows that were taken as comments, and a guessed encoding."""
    notes = [f"line {line} begins with #, so it was taken as a comment." for line in sorted(comments)]
    if not content.spec.encoding and _is_code_page(content):
        notes.append("it is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.")
    return notes
