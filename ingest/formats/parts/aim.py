"""What the exports of TSI's Aerosol Instrument Manager (AIM) share: settings, then a table of samples."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from ingest.cells.sheet import fold
from ingest.errors import InputError, UnstatedError
from ingest.files.content import Content
from ingest.files.delimited import Row
from ingest.formats.parts.particles import dates_in
from ingest.spec import DateOrder
from ingest.time.dates import DATE_PATTERN, read_dates

_TABLE_OPENERS = {"sample#", "scannumber"}
_EXPORT_OPENERS = {"samplefile", "aimversion", "datasetname", "classifiermodel", "model"}
_RESTATED = {"units", "weight", "channels/decade", "sampletime"}
_ALL_IS_WELL = {"", "normalscan", "normal", "none", "noerrors", "ok", "0", "n/a"}
_ORDERS: tuple[DateOrder, ...] = ("ymd", "dmy", "mdy")


@dataclass(frozen=True)
class Export:
    """Settings by their folded names, and the rows from 'Sample #' on. A file may hold several."""

    settings: Mapping[str, str]
    rows: list[Row] = field(default_factory=list)

    @property
    def is_by_row(self) -> bool:
        """Whether each sample has a row. Otherwise the samples stand side by side."""
        return any("starttime" in cell or "datetime" in cell for cell in map(fold, self.rows[0][1]))


def labels(content: Content) -> set[str]:
    """The folded first cells of a file's first rows."""
    return {fold(cells[0]) for _, cells in content.head}


def _split(rows: Iterable[Row]) -> list[Export]:
    found = []
    settings: dict[str, str] = {}
    export, opened = None, 0
    for line, cells in rows:
        label = fold(cells[0]) if cells[0][:1].isalpha() else ""
        if label in _TABLE_OPENERS:
            export = Export(dict(settings))
            found.append(export)
        elif export and (label in _EXPORT_OPENERS or label in _RESTATED):
            export, opened = None, line
            settings = settings if label in _RESTATED else {}
        if export:
            export.rows.append((line, cells))
        elif len(cells) > 1:
            settings[label] = cells[1]
    if opened and export is None:
        raise InputError(
            "the export that begins here has no samples. It may be cut off: export it again.", line=opened
        )
    return found


def exports(content: Content) -> list[Export]:
    """The exports that were appended to each other, or put on the sheets of a workbook."""
    grids = list(content.worksheets.values()) if content.kind == "workbook" else [content.rows]
    found = [export for rows in grids for export in _split(rows) if len(export.rows) > 1]
    if not found:
        raise InputError(
            "there are no samples under 'Sample #' or 'Scan Number'. It may be cut off: export it again.",
            line=content.rows[-1][0] if content.rows else None,
        )
    return found


def faults(texts: Iterable[str]) -> str:
    """A sample's status from the cells that list its errors."""
    parts = (" ".join(part.split()) for text in texts for part in re.split("[,;]", text))
    return ",".join(dict.fromkeys(part for part in parts if fold(part) not in _ALL_IS_WELL))


def _orders_named(settings: Mapping[str, str], text: str) -> Iterator[DateOrder]:
    """The orders in which a date is the one in the name of the sample file or dataset."""
    named = dates_in(settings.get("samplefile", ""), _ORDERS) | dates_in(
        settings.get("datasetname", ""), _ORDERS
    )
    for order in _ORDERS:
        with suppress(InputError):
            if read_dates({text: 0}, order)[0][text] in named:
                yield order


def date_order(
    content: Content, stamps: Sequence[tuple[Mapping[str, str], int, str]], notes: list[str]
) -> DateOrder | None:
    """The order of a whole file's dates, given each stamp with its export's settings and its line.

    Where the dates fit several, a date in the header's own name settles it if it matches only one.
    """
    if content.spec.time.date_order or content.spec.time.format:
        return content.spec.time.date_order
    first: dict[str, tuple[Mapping[str, str], int]] = {}
    for settings, line, stamp in stamps:
        if match := re.match(DATE_PATTERN, stamp):
            first.setdefault(match[0], (settings, line))
    try:
        return read_dates({text: line for text, (_, line) in first.items()}, None)[1]
    except UnstatedError:
        matches = (set(_orders_named(settings, text)) for text, (settings, _) in first.items())
        orders = {order for match in matches for order in match}
        if len(orders) != 1:
            raise
    (order,) = orders
    notes.append(f"its dates fit several orders, and were read as {order} to match the name in its header.")
    return order
