"""A file's single vehicles, in time order: from any table, or from a radar counter."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ingest.cells.numbers import Mask
from ingest.cells.sheet import Sheet
from ingest.errors import InputError, NotThisTableError, UnstatedError, quoted
from ingest.files.content import Content
from ingest.files.delimited import make_sheet
from ingest.formats.parts.traffic_rows import dated, narrowed, numbers, place, stated_time
from ingest.series.block import stamp_texts
from ingest.series.guess import guess_sheet, guess_time
from ingest.series.recording import FloatArray
from ingest.spec import SourceSpec, VehicleSpec
from ingest.time.stamps import Micros, read_stamps
from ingest.time.zones import parse_zone

_RADAR_HEADER = ["time", "unused", "speed (km/h)", "length (m)", "direction"]
_RADAR_KEYS = VehicleSpec(length="length (m)", speed="speed (km/h)", direction="direction", hdv_from_m=8)
_RADAR_ROW = re.compile(r"\d[^;]{5,20}[ T]\d\d?:\d\d:(\d\d)[^;]{0,10};0+;(\d{1,3});\d\d?([.,]\d)?;\d;*")
_METRES_IN = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "ft": 0.3048, "feet": 0.3048}
_LONGEST_CAR_M = 10


@dataclass(frozen=True)
class Vehicles:
    """A row for each vehicle, and the keys that describe its columns."""

    sheet: Sheet
    keys: VehicleSpec
    utc: Micros
    ambiguous: Mask


def radar_start(content: Content) -> int | None:
    """Where the rows begin, if they are a radar counter's: stamp, 00, speed, length and direction."""
    if content.spec.header or content.kind not in ("text", "workbook"):
        return None
    start = next((at for at, (_, cells) in enumerate(content.head) if sum(map(bool, cells)) >= 5), None)
    if start is None:
        return None
    matches = [_RADAR_ROW.fullmatch(";".join(cells)) for _, cells in content.head[start : start + 50]]
    rows = [match for match in matches if match]
    if not matches[0] or 2 * len(rows) <= len(matches):
        return None
    # A spreadsheet drops the zeros of 032. Uneven steps then tell vehicles from a logger's rows.
    steps = {(int(later[1]) - int(earlier[1])) % 60 for earlier, later in pairwise(rows)}
    return start if len(steps) > 3 or any(re.fullmatch(r"0\d\d", row[2]) for row in rows) else None


def _table(content: Content) -> tuple[Sheet, VehicleSpec, list[str]]:
    """The records, their keys, and their columns with stamps."""
    spec, keys = content.spec, content.spec.vehicles or VehicleSpec()
    if (start := radar_start(content)) is not None:
        sheet = make_sheet((0, _RADAR_HEADER), content.rows[start:], content.delimiter)
        return sheet, _RADAR_KEYS.model_copy(update={key: value for key, value in keys if value}), ["time"]
    columns = stated_time(spec).columns
    names = [*columns, *filter(None, (keys.length, keys.speed, keys.direction))]
    sheet = content.table(*names) if names or spec.header else guess_sheet(content)
    if not (columns := columns or guess_time(sheet).columns):
        raise NotThisTableError("no column with time stamps was found. Name it under time.columns.")
    return sheet, keys, columns


def read_vehicles(content: Content, notes: list[str]) -> Vehicles:
    """The vehicles that the source's filter leaves. Equal stamps are different vehicles."""
    spec, time = content.spec, content.spec.time
    sheet, keys, columns = _table(content)
    sheet = narrowed(dated(sheet, columns, list(filter(None, (keys.length, keys.speed))), notes), spec)
    stamps = read_stamps(stamp_texts(sheet, columns), sheet.lines, time.date_order, time.format)
    instants = place(stamps, parse_zone(time.zone) if time.zone else None)
    if instants.skipped.any():
        row = int(instants.skipped.argmax())
        raise InputError(
            f"{quoted(stamps.texts[row])} does not exist in {time.zone}: the clocks went forward. If this "
            'counter keeps standard time all year, give its offset, such as zone: "+01:00".',
            line=sheet.lines[row],
        )
    order = np.argsort(instants.utc, kind="stable")
    return Vehicles(sheet.taking(order), keys, instants.utc[order], instants.ambiguous[order])


def heavy_vehicles(vehicles: Vehicles, spec: SourceSpec, notes: list[str]) -> Mask | None:
    """Which vehicles are heavy; None if the source names no length."""
    name, limit = vehicles.keys.length, vehicles.keys.hdv_from_m
    if name is None:
        if limit is not None:
            raise InputError("hdv_from_m needs the column with the lengths. Name it under vehicles.length.")
        return None
    scale = _METRES_IN.get(re.split(r"[\W_]+", name.lower().strip(" )]"))[-1], 1)
    lengths: FloatArray = np.round(np.clip(numbers(vehicles.sheet, name, spec), 0, 1e9) * scale, 6)
    measured = lengths > 0
    if not measured.any() or np.quantile(lengths[measured], 0.1) > _LONGEST_CAR_M:
        raise InputError(
            f"the column {quoted(name)} does not hold lengths in metres. Check vehicles.length, "
            "or end the column's name with its unit: cm, dm, mm or ft.",
            line=min(vehicles.sheet.lines),
        )
    if limit is None:
        raise UnstatedError(
            "the file does not say from which length a vehicle is heavy. Add hdv_from_m under vehicles.",
            ("vehicles", "hdv_from_m"),
            7.5,
        )
    heavy = lengths >= limit
    notes.append(f"of its {len(heavy):,} vehicles, {heavy.sum():,} are {limit:g} m or longer, and so heavy.")
    if not measured.all():
        notes.append(f"{(~measured).sum():,} of its vehicles have no length, and were counted as light.")
    return heavy
