"""LaTeX: a booktabs table with caption and references, to \\input or to compile by itself."""

from collections.abc import Iterable, Sequence
from typing import Any

from ingest.errors import InputError, quoted
from warehouse.exports.document import Document
from warehouse.exports.latex_text import escape
from warehouse.exports.values import for_reading, in_full, is_number, plain_rows

MAX_COLUMNS, MAX_CHARACTERS = 70, 2000  # Beyond these, a table or a row outgrows any page that TeX can make.

_FLOAT_LINES = 30  # A longer table has to break across pages.
_WRAP_CHARACTERS, _WRAP_CM, _CHARACTER_CM, _GAP_CM = 40, 7.0, 0.2, 0.45
_INSTEAD = "Select less, or export in another format."

# \@nodocument is \relax once a document has begun, so the lines between act only if there is none.
_OPENING = r"""% To \input this, load booktabs, longtable, and fontenc with T1. It also compiles by itself.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\kerblineend{}\else
  \documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,longtable}
  \usepackage[paperwidth=WIDTHcm,paperheight=29.7cm,margin=2cm]{geometry}
  \def\kerblineend{\end{document}}\begin{document}
\fi"""


def _cell(value: Any) -> str:
    if value is None or isinstance(value, str | bool):
        return escape(in_full(value))
    number = for_reading(value, lambda digits, power: rf"{digits} \times 10^{{{power}}}")
    return number if number == "NaN" else "$" + number.replace("Inf", r"\infty") + "$"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _length(value: Any) -> int:
    return len(value) if isinstance(value, str) else 0 if value is None else 10


def _lengths(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[int]:
    if len(names) > MAX_COLUMNS:
        raise InputError(f"{len(names)} columns are more than the {MAX_COLUMNS} that fit a page. {_INSTEAD}")
    lengths = [max(map(_length, column)) for column in zip(names, *rows, strict=True)]
    for name, length in zip(names, lengths, strict=True):
        if length > MAX_CHARACTERS:
            raise InputError(
                f"{quoted(name)} has a text of {length:,} characters, and a page has room for "
                f"{MAX_CHARACTERS:,} in a cell. {_INSTEAD}"
            )
    return lengths


def write(document: Document) -> bytes:
    """ASCII text in which nothing from the table is code."""
    table, rows = document.table, list(plain_rows(document.table))
    lengths = _lengths(table.column_names, rows)
    layout = "".join(
        f"p{{{_WRAP_CM}cm}}" if length > _WRAP_CHARACTERS else "r" if is_number(kind) else "l"
        for length, kind in zip(lengths, table.schema.types, strict=True)
    )
    width_cm = sum(_GAP_CM + (_WRAP_CM if n > _WRAP_CHARACTERS else n * _CHARACTER_CM) for n in lengths)
    head = [r"\toprule", _line(map(escape, table.column_names)), r"\midrule"]
    body = [_line(map(_cell, row)) for row in rows]
    title, notes = document.caption_and_notes()
    caption = rf"\caption{{{escape(title)}}}"
    lines = [_OPENING.replace("WIDTH", f"{max(21, width_cm + 4):.0f}")]
    if sum(1 + max(map(_length, row)) // _WRAP_CHARACTERS for row in rows) > _FLOAT_LINES:
        lines += [rf"\begin{{longtable}}{{{layout}}}", caption + r" \\", *head, r"\endfirsthead"]
        lines += [*head, r"\endhead", r"\bottomrule", r"\endfoot", *body, r"\end{longtable}"]
    else:
        lines += [r"\begin{table}[htbp]", r"\centering", caption, rf"\begin{{tabular}}{{{layout}}}"]
        lines += [*head, *body, r"\bottomrule", r"\end{tabular}", r"\end{table}"]
    for heading, texts in (("Notes", notes), ("References", document.reference_lines())):
        if items := [rf"\item {escape(text)}" for text in texts]:
            lines += ["", rf"\noindent {heading}:", r"\begin{itemize}", *items, r"\end{itemize}"]
    return "".join(f"{line}\n" for line in (*lines, r"\kerblineend")).encode("ascii")
