"""NABEL's database export: fixed-width rows under a header that describes each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ingest.errors import InputError, NotThisTableError
from ingest.files.content import Content
from ingest.files.delimited import make_sheet
from ingest.formats.parts.nabel_names import nabel_variable
from ingest.formats.parts.station_offers import offer, without_rivals
from ingest.formats.parts.station_tables import head_text, text_lines
from ingest.series.recording import Format, Recording
from ingest.spec import TimeSpec

_COLUMN = re.compile(r"\s*\d+\s+(\S+)\s+\S+\s+(\S.*?)\s+\d{1,5}-\s*(\d{1,5})(\s|$)")
_MISSING = re.compile(r"ausgefallene werte.* (-?\d[\d.]*)", re.IGNORECASE)
_ROW = re.compile(r"\s*\d{4}\s")
_STAMPS = ("jahr", "monat", "tag", "stunde", "minute")


@dataclass(frozen=True)
class _Column:
    name: str
    unit: str | None
    end: int


def recognises(content: Content) -> bool:
    """Whether the header announces its list of columns."""
    return "bezeichnung der datenkolonnen" in head_text(content)


def _column(match: re.Match[str]) -> _Column:
    unit = re.sub(r"^[^\x00-\x7f]+(?=C?$)", "°", match[2])  # A degree sign from any code page.
    return _Column(match[1], None if unit == "-" else unit, int(match[3]))


def _field_ends(texts: Sequence[str], columns: Sequence[_Column]) -> list[int]:
    """Where each field ends: as in the first full row, since the header's positions can be one off."""
    full = next((text for text in texts if len(text.split()) == len(columns)), None)
    return [word.end() for word in re.finditer(r"\S+", full)] if full else [column.end for column in columns]


def _cells(line: int, text: str, ends: Sequence[int]) -> list[str]:
    """A row's words or, where values touch or are blank, what stands in each field."""
    words, is_short = text.split(), len(text.rstrip("\n")) < ends[-1]
    if len(words) == len(ends) and (text.endswith("\n") or not is_short):
        return words
    fields = [text[start:end] for start, end in pairwise([0, *ends])]
    cells = [field.strip() for field in fields]
    is_aligned = all(field.endswith(cell) for field, cell in zip(fields, cells, strict=True))
    if is_short or not is_aligned or "".join(cells) != "".join(words):
        raise InputError(
            f"the row does not fit the {len(ends)} columns of the header. "
            "It may be cut off: mend or remove it.",
            line=line,
        )
    return cells


def read(content: Content) -> list[Recording]:
    """The series, with stamps that end their row."""
    lines = [(line, text) for line, text in text_lines(content) if text.strip()]
    first = next((at for at, (_, text) in enumerate(lines) if _ROW.match(text)), len(lines))
    top = [text for _, text in lines[:first]]
    columns = [_column(match) for text in top if (match := _COLUMN.match(text))]
    stamps = [column.name for part in _STAMPS for column in columns if column.name.lower() == part]
    if not stamps:
        raise NotThisTableError(
            "this is not a NABEL export: its header lists no columns for the date. "
            "Check the key format and the pattern in files."
        )
    ends = _field_ends([text for _, text in lines[first:]], columns)
    body = [(line, _cells(line, text, ends)) for line, text in lines[first:] if re.search(r"\d", text)]
    sheet = make_sheet((lines[first - 1][0], [column.name for column in columns]), body, " ")
    time: dict[str, object] = {"columns": stamps}
    if any(re.match(r"MW1\s", text) for text in top):
        time |= {"marks": "end", "duration": "1h"}
    elif "stunde" in map(str.lower, stamps) and len(set(sheet.cells("Stunde"))) > 1:
        time["marks"] = "end"
    offers = [offer(c.name, c.unit, nabel_variable(c.name)) for c in columns if c.name not in stamps]
    missing = [match[1] for text in top if (match := _MISSING.search(text))]
    return [Recording(sheet, TimeSpec.model_validate(time), without_rivals(offers), missing=missing)]


FORMAT = Format("nabel_export", "NABEL export", recognises, read)
