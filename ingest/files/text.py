"""Bytes to lines of text, in whatever encoding they were saved."""

import codecs
from collections.abc import Iterable

from ingest.errors import InputError, NotThisTableError
from ingest.limits import MAX_LINE_CHARS

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1250", "cp850", "mac_roman", "cp1251", "cp1253", "cp932", "gb18030")
_HEAD_BYTES = 1 << 18


def _encoding(data: bytes, expected: Iterable[str]) -> str:
    for mark, name in _MARKED:
        if data.startswith(mark):
            return name
    head = data[:_HEAD_BYTES]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        if not data.isascii():
            data.decode("utf-8")
    except UnicodeDecodeError:
        # Digits are the same in every code page, so the right one is that which spells the column names.
        names = [name.casefold() for name in expected]
        texts = {page: head.decode(page, errors="replace").casefold() for page in ("utf-8", *_CODE_PAGES)}
        return max((*_CODE_PAGES, "utf-8"), key=lambda page: sum(name in texts[page] for name in names))
    return "utf-8"


def decode(data: bytes, encoding: str | None = None, expected: Iterable[str] = ()) -> str:
    """The text of a file. `expected` holds words that it should contain, to choose between code pages."""
    text = data.decode(encoding or _encoding(data, expected), errors="replace")
    return text.replace("\ufeff", "").rstrip("\x1a")


def decode_lines(data: bytes, encoding: str | None = None, expected: Iterable[str] = ()) -> list[str]:
    """The lines of a text file, each ending in a newline, except perhaps the last."""
    text = decode(data, encoding, expected)
    *ended, last = (text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text).split("\n")
    lines = [line + "\n" for line in ended] + [last] * bool(last)
    for number, line in enumerate(lines, start=1):
        if "\x00" in line:
            raise (NotThisTableError if number <= 3 else InputError)(
                "this is binary data, not text. If the file is a table, export it again as text or xlsx.",
                line=number,
            )
        if len(line) > MAX_LINE_CHARS:
            raise InputError(
                f"the line is longer than the limit of {MAX_LINE_CHARS:,} characters. "
                "Check that this is a table with one row per line.",
                line=number,
            )
    return lines
