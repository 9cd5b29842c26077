"""Quarter-hourly counts on England's trunk roads: the TRIS report, and the WebTRIS API's daily report."""

import re
from dataclasses import dataclass, replace

import numpy as np

from ingest.cells.sheet import Sheet, fold
from ingest.files.content import Content
from ingest.formats.parts.traffic_rows import (
    by_start,
    dated,
    has_counts,
    joined,
    narrowed,
    numbers,
    place,
    with_starts,
)
from ingest.series.block import stamp_texts
from ingest.series.recording import Format, Offer, Recording
from ingest.spec import SourceSpec
from ingest.time.stamps import MINUTE, SECOND, Stamps, read_stamps
from ingest.time.zones import parse_zone

_QUARTER = 15 * MINUTE
_QUALITY = "Quality Index"  # The minutes of the quarter hour that have a valid record.
_ENOUGH_MINUTES = 14
_SITE = "Site Name"
_SPEED_BAND = re.compile(r"\d+(-\d+|\+)mph")
_DIRECTION = re.compile(r"\b((?:north|south|east|west)bound|(?:anti-?)?clockwise)\b")


@dataclass(frozen=True)
class _Layout:
    stamps: tuple[str, str]
    total: str
    light: tuple[str, str]
    heavy: tuple[str, str]
    speed: str
    speed_unit: str
    on_the_quarter: str
    """What a stamp marks in a file whose stamps are 00, 15, 30 and 45 minutes past the hour."""


_REPORT = _Layout(
    ("Local Date", "Local Time"),
    "Total Carriageway Flow",
    ("Total Flow vehicles less than 5.2m", "Total Flow vehicles 5.21m - 6.6m"),
    ("Total Flow vehicles 6.61m - 11.6m", "Total Flow vehicles above 11.6m"),
    "Speed Value",
    "km/h",
    "start",
)
_API = _Layout(
    ("Report Date", "Time Period Ending"),
    "Total Volume",
    ("0 - 520 cm", "521 - 660 cm"),
    ("661 - 1160 cm", "1160+ cm"),
    "Avg mph",
    "mph",
    "end",
)


def _layout(content: Content) -> _Layout | None:
    return next((one for one in (_REPORT, _API) if content.has_header(*one.stamps, one.total)), None)


def _starts(sheet: Sheet, layout: _Layout, spec: SourceSpec, notes: list[str]) -> Stamps:
    """The clock at the start of the quarter hour in which each stamp lies."""
    texts = stamp_texts(sheet, layout.stamps)
    stamps = read_stamps(texts, sheet.lines, spec.time.date_order, spec.time.format)
    clock, into = stamps.clock, stamps.clock % _QUARTER
    if np.mean(into == 0) > 0.5:
        marks = "end" if (spec.time.marks or layout.on_the_quarter) == "end" else "start"
        clock = clock - SECOND if marks == "end" else clock
        if not spec.time.marks:
            notes.append(f"its stamps are on the quarter hour, and were taken as marks: {marks}.")
    elif sheet.position(_QUALITY) is None and (early := into < (_ENOUGH_MINUTES - 1) * MINUTE).any():
        notes.append(
            f"{early.sum()} of its stamps, the first in line {sheet.lines[early.argmax()]}, are more than a "
            "minute early. Their counts may not cover the whole quarter hour."
        )
    return replace(stamps, clock=clock // _QUARTER * _QUARTER)


def _direction(sheet: Sheet) -> str | None:
    """The carriageway's direction, from the description of the site above the table."""
    named = _DIRECTION.findall(" ".join(cell for row in sheet.above for cell in row).lower())
    return str(named[-1]) if named else None


def read(content: Content) -> list[Recording]:
    """One carriageway: its total, its length classes with those over 6.6 m as heavy, and its speed."""
    spec, zone = content.spec, content.spec.time.zone or "Europe/London"
    layout = _layout(content) or _REPORT
    notes: list[str] = []
    sheet = content.table(*layout.stamps, layout.total)
    sheet = narrowed(dated(sheet, layout.stamps, [layout.total], notes), spec)
    starts = place(_starts(sheet, layout, spec, notes), parse_zone(zone))
    sheet, status = with_starts(sheet, starts, layout.total, notes)
    if sheet.position(_QUALITY) is not None:
        short = numbers(sheet, _QUALITY, spec) < _ENOUGH_MINUTES
        status = joined(status, ["incomplete quarter hour" if is_short else "" for is_short in short])

    classes = [name for name in (*layout.light, *layout.heavy) if sheet.position(name) is not None]
    has_heavy = set(layout.heavy) <= set(classes) and any(has_counts(sheet, name) for name in layout.heavy)
    if not has_heavy:
        notes.append("it has no counts of the two longest classes, and gives only the total.")
    offers = [Offer(layout.total, "veh", "vehicles")]
    offers += [Offer(name, "veh", "hdv" if has_heavy and name in layout.heavy else None) for name in classes]
    offers += [Offer(name, "veh") for name in sheet.header if _SPEED_BAND.fullmatch(fold(name))]
    if sheet.position(layout.speed) is not None:
        offers.append(Offer(layout.speed, layout.speed_unit, "traffic_speed", missing=["0"]))
    direction = _direction(sheet)
    return [
        Recording(
            sheet,
            by_start(zone, "15min"),
            [replace(offer, direction=direction) for offer in offers],
            status=status,
            totals={layout.total: classes} if len(classes) == 4 else {},
            one_of=[] if sheet.position(_SITE) is None else [_SITE],
            notes=notes,
        )
    ]


FORMAT = Format("webtris", "WebTRIS report", lambda content: _layout(content) is not None, read)
