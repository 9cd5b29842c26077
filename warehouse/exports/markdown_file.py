"""Markdown: a caption, a pipe table and a list of references."""

import re
from collections.abc import Iterable
from typing import Any

from warehouse.exports.document import Document
from warehouse.exports.values import for_reading, in_full, is_number, plain_rows
from warehouse.terminal import printable

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
# An underscore within a word marks nothing. The last two would begin a link.
_MARKUP = re.compile(r"[\\`*\[\]{}|~^$#@&<>]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")


def _text(text: str) -> str:
    line = printable(" ".join(text.split()))
    return _MARKUP.sub(lambda match: _ENTITIES.get(match[0], "\\" + match[0]), line)


def _paragraph(text: str) -> str:
    """Text at the start of a line, where it could also begin a list or a rule."""
    return re.sub(r"^(\d*)((?<=\d)[.)]|(?<!\d)[-+=:])", r"\1\\\2", _text(text))


def _cell(value: Any) -> str:
    if value is None or isinstance(value, str | bool):
        return _text(in_full(value))
    return for_reading(value, lambda digits, power: f"{digits} × 10{str(power).translate(_SUPERSCRIPTS)}")


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def write(document: Document) -> bytes:
    """UTF-8 text in which nothing from the table is markup."""
    table = document.table
    caption, notes = document.caption_and_notes()
    lines = [_paragraph(caption), ""] if caption else []
    lines += [
        _line(map(_text, table.column_names)),
        _line("---:" if is_number(kind) else "---" for kind in table.schema.types),
        *(_line(map(_cell, row)) for row in plain_rows(table)),
    ]
    for heading, texts in (("Notes", notes), ("References", document.reference_lines())):
        if texts:
            lines += ["", f"{heading}:", "", *(f"- {_paragraph(text)}" for text in texts)]
    return "".join(f"{line}\n" for line in lines).encode()
