"""Records of single vehicles, counted into short bins by direction and class."""

import re

import numpy as np

from ingest.cells.numbers import Mask
from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, quoted
from ingest.files.content import Content
from ingest.formats.parts.traffic_rows import END, REPEATED_HOUR, START, numbers, utc_texts
from ingest.formats.parts.vehicle_bins import Bins, make_bins, sudden_silences
from ingest.formats.parts.vehicle_records import Vehicles, heavy_vehicles, radar_start, read_vehicles
from ingest.series.recording import FloatArray, Format, Offer, Recording
from ingest.spec import SettledTime, SourceSpec
from ingest.time.durations import HOUR_S, format_duration
from ingest.time.stamps import SECOND

_BIN_S = 60
_MAX_GAP_S = HOUR_S
_NOTABLE_SILENCE_S = 600
_MOST_DIRECTIONS = 20
_SPEED_UNITS = {"mph": "mph", "m/s": r"m[/_ ]s\b", "km/h": r"km[/_ ]?h|kph"}


def _bins(vehicles: Vehicles, spec: SourceSpec, max_gap_s: int, notes: list[str]) -> Bins:
    width_s = spec.time.duration or _BIN_S
    if width_s < _BIN_S or HOUR_S % width_s or width_s > max_gap_s:
        raise InputError(
            f"vehicles cannot be counted into bins of {format_duration(width_s)}. A bin (time.duration) "
            "lasts at least a minute, divides an hour, and is no longer than vehicles.max_gap."
        )
    utc, lines, limit = vehicles.utc, vehicles.sheet.lines, format_duration(max_gap_s)
    if (outages := np.flatnonzero(np.diff(utc) > max_gap_s * SECOND)).size:
        notes.append(
            f"silences of over {limit} were taken as outages: {outages.size}, the first after line "
            f"{lines[outages[0]]}. If the road was empty, raise vehicles.max_gap."
        )
    if sudden := sudden_silences(utc, _NOTABLE_SILENCE_S * SECOND, max_gap_s * SECOND):
        notes.append(
            f"steady traffic stops abruptly after line {lines[sudden[0]]}, which was taken as an empty road. "
            f"If the counter was off, set vehicles.max_gap below {limit}."
        )
    return make_bins(utc, width_s * SECOND, max_gap_s * SECOND)


def _directions(vehicles: Vehicles) -> dict[str, Mask]:
    """The vehicles of each direction or lane."""
    name, sheet = vehicles.keys.direction, vehicles.sheet
    if name is None:
        return {"": np.ones(len(sheet.rows), dtype=bool)}
    cells = sheet.cells(name)
    if "" in cells:
        raise InputError(
            f"the vehicle has nothing under {quoted(name)}. Mend the row, or remove vehicles.direction.",
            line=sheet.lines[cells.index("")],
        )
    spellings = {fold(cell): cell for cell in sorted(set(cells), reverse=True)}
    if len(spellings) > _MOST_DIRECTIONS:
        raise InputError(
            f"{quoted(name)} has {len(spellings)} values, too many for directions or lanes. "
            "Check vehicles.direction."
        )
    folded = np.array([fold(cell) for cell in cells])
    return {spellings[key]: folded == key for key in sorted(spellings)}


def _speeds(vehicles: Vehicles, spec: SourceSpec, notes: list[str]) -> tuple[FloatArray, str] | None:
    """Each vehicle's speed, without the sign that some counters give a direction, and its unit."""
    if (name := vehicles.keys.speed) is None:
        return None
    unit = next((unit for unit, text in _SPEED_UNITS.items() if re.search(text, name.lower())), None)
    if unit is None:
        notes.append(f"the name {quoted(name)} has no unit, so its speeds were taken as km/h.")
    return np.abs(numbers(vehicles.sheet, name, spec)), unit or "km/h"


def _status(vehicles: Vehicles, bins: Bins, chosen: Mask, max_gap_s: int) -> list[str]:
    hour = HOUR_S * SECOND
    second_passes = np.unique(vehicles.utc[vehicles.ambiguous] // hour)
    reasons = {
        REPEATED_HOUR: np.isin(bins.start // hour, [second_passes - 1, second_passes]),
        "partial bin": bins.partial,
        "silent direction": bins.silent(vehicles.utc, chosen, max_gap_s * SECOND),
    }
    return list(np.select(list(reasons.values()), list(reasons), default="").tolist())


def read(content: Content) -> list[Recording]:
    """For each direction, the light, heavy and all vehicles of each bin, and their mean speed."""
    spec = content.spec
    notes: list[str] = []
    vehicles = read_vehicles(content, notes)
    heavy, speeds = heavy_vehicles(vehicles, spec, notes), _speeds(vehicles, spec, notes)
    max_gap_s = vehicles.keys.max_gap or _MAX_GAP_S
    bins = _bins(vehicles, spec, max_gap_s, notes)
    columns = {START: utc_texts(bins.start), END: utc_texts(bins.end)}
    offers, totals = [], {}
    for direction, chosen in _directions(vehicles).items():
        status, suffix = _status(vehicles, bins, chosen, max_gap_s), f" {direction}".rstrip()
        classes = {} if heavy is None else {"ldv": chosen & ~heavy, "hdv": chosen & heavy}
        for name, members in (classes | {"vehicles": chosen}).items():
            columns[name + suffix] = [f"{count:.0f}" for count in bins.sums(members)]
            variable = name if name in classes or not classes else None
            offers.append(Offer(name + suffix, "veh", variable, direction=direction or None, status=status))
        if classes:
            totals["vehicles" + suffix] = [name + suffix for name in classes]
        if speeds:
            timed = chosen & (speeds[0] > 0)
            pairs = zip(bins.sums(timed, speeds[0]), bins.sums(timed), strict=True)
            name = "mean speed" + suffix
            columns[name] = [f"{total / count:.4f}" if count else "" for total, count in pairs]
            offers.append(Offer(name, speeds[1], "traffic_speed", direction=direction or None, status=status))
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    lines = [vehicles.sheet.lines[first] for first in bins.first_vehicle]
    sheet = Sheet(list(columns), vehicles.sheet.header_line, rows, lines)
    time = SettledTime(columns=[START], end_columns=[END], zone=spec.time.zone)
    return [Recording(sheet, time, offers, totals=totals, decimal=".", is_counted=True, notes=notes)]


def recognises(content: Content) -> bool:
    """Any file of a source with the key vehicles, or a radar counter's."""
    return content.spec.vehicles is not None or radar_start(content) is not None


FORMAT = Format("per_vehicle", "list of single vehicles", recognises, read)
