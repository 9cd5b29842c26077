"""CSV: one plain table, with every digit."""

import re
from collections.abc import Iterable
from typing import Any

from warehouse.exports.document import Document
from warehouse.exports.values import in_full, plain_rows
from warehouse.results.query import never_a_formula

_NEEDS_QUOTES = re.compile('[",;\t\r\n]')  # A spreadsheet may split at a semicolon or a tab as well.


def _cell(value: Any) -> str:
    if not isinstance(value, str):
        return in_full(value)
    text = never_a_formula(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _line(cells: Iterable[Any]) -> bytes:
    return ((",".join(map(_cell, cells)) or '""') + "\n").encode()  # Readers skip an empty line.


def write(document: Document) -> bytes:
    """UTF-8 text. A table with references gains a column of their citations, and one of any caveats."""
    table = document.table
    if "reference" in table.column_names and "citation" not in table.column_names:
        citations = [document.references.get(str(name)) for name in table["reference"].to_pylist()]
        table = table.append_column("citation", [citations])
    if document.row_notes is not None:
        name = "caveats"
        while name in table.column_names:
            name += "_1"
        table = table.append_column(name, document.row_notes.dictionary_decode())
    return _line(table.column_names) + b"".join(map(_line, plain_rows(table)))
