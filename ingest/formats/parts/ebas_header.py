"""The header of an EBAS NASA Ames 1001 file."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice

from ingest.errors import InputError, NotThisTableError, quoted
from ingest.formats.parts.number import number
from ingest.limits import MAX_COLUMNS

Line = tuple[int, str]

FIRST_LINE = re.compile(r'^[ \t"]*(\d{1,6})[ \t,;]+1001[ \t,;"]*$', re.MULTILINE)
_LINES_BEFORE_DATE = 5


@dataclass(frozen=True)
class Column:
    """A dependent variable. Its own tags, with keys in lower case, take the place of the file's."""

    component: str
    unit: str
    tags: Mapping[str, str]
    scale: str
    missing: str


@dataclass(frozen=True)
class Header:
    """What the lines above the data say. The first of `columns` is the end time."""

    reference: datetime
    columns: list[Column]
    tags: Mapping[str, str]
    last_line: int

    def tag(self, column: Column, key: str) -> str:
        """A column's tag or else the file's, in lower case."""
        return column.tags.get(key, self.tags.get(key, "")).lower()


def fields(text: str) -> list[str]:
    """A line of numbers. A comma is a decimal mark only between digits, in a line with other separators."""
    text = text.replace('"', "").strip().rstrip(",;")
    if re.search(r"\d[\s;]+[-+.\d]", text):
        return text.replace(",", ".").replace(";", " ").split()
    return text.replace(",", " ").split()


def _broken(what: str, line: Line) -> InputError:
    return InputError(
        f"the header should give {what} here, but has {quoted(line[1].strip())}. "
        "Mend it, or fetch the file again.",
        line=line[0],
    )


def _numbers(lines: Iterator[Line], count: int, what: str) -> list[str]:
    found: list[str] = []
    while len(found) < count:
        line = next(lines)
        found += fields(line[1])
        if len(found) > count or any(math.isnan(number(cell)) for cell in found):
            raise _broken(f"{count} {what}", line)
    return found


def _reference(line: Line) -> datetime:
    try:
        year, month, day = map(int, fields(line[1])[:3])
        return datetime(year, month, day)
    except (ValueError, OverflowError):
        raise _broken("the reference date", line) from None


def _column(text: str, scale: str, missing: str) -> Column:
    parts = [part.strip(' \t\n";') for part in re.split(r'[,\t](?=(?:[^"]*"[^"]*")*[^"]*$)', text)]
    if len(parts) == 1:  # A spreadsheet quotes the whole line.
        parts = [part.strip() for part in parts[0].split(",")]
    pairs = (part.partition("=") for part in parts[1:])
    tags = {key.strip().lower(): value.strip() for key, is_tag, value in pairs if is_tag and value.strip()}
    return Column(parts[0], parts[1] if parts[1:] and "=" not in parts[1] else "", tags, scale, missing)


def _columns(lines: Iterator[Line]) -> list[Column]:
    line = next(lines)
    count = number("".join(fields(line[1])))
    if not count.is_integer() or not 2 <= count <= MAX_COLUMNS:
        raise _broken("the number of variables", line)
    scales = _numbers(lines, int(count), "scale factors")
    codes = _numbers(lines, int(count), "missing codes")
    names = [next(lines) for _ in scales]
    if not re.match(r"\W*end.?time", names[0][1], re.IGNORECASE):
        raise _broken("end_time as the first variable", names[0])
    return [_column(name, scale, code) for (_, name), scale, code in zip(names, scales, codes, strict=True)]


def read_header(lines: Sequence[Line]) -> Header:
    """The header. It ends with the row of short names, or else where its first line says."""
    first = next((at for at, (_, text) in enumerate(lines) if FIRST_LINE.match(text)), None)
    if first is None:
        raise NotThisTableError(
            "this is not NASA Ames 1001: no line gives the header's length and 1001. "
            "Check the key format and the pattern in files."
        )
    titles = (line for line, text in lines[first:] if re.match(r"(?i)\W*start_?time\W+end_?time", text))
    last_line = next(titles, lines[first][0] + int(fields(lines[first][1])[0]) - 1)
    rest = (line for line in lines[first + 1 :] if line[0] <= last_line)
    try:
        reference = _reference(next(islice(rest, _LINES_BEFORE_DATE, None)))
        if "days" not in (axis := next(islice(rest, 1, None)))[1].lower():
            raise _broken("days as the unit of time", axis)
        columns = _columns(rest)
    except StopIteration:
        raise InputError(
            "the header ends too early. Fetch the file again.", line=min(last_line, lines[-1][0])
        ) from None
    pairs = (text.partition(":") for _, text in rest)
    tags = {key.strip(' \t"').lower(): value.strip(' \t\n",;') for key, _, value in pairs}
    return Header(reference, columns, tags, last_line)
