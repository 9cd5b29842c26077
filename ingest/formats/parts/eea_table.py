"""The long tables of the European Environment Agency: a row for each sampling point, pollutant and time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ingest.cells.conditions import rows_meeting
from ingest.cells.sheet import Sheet
from ingest.errors import UnstatedError, quoted
from ingest.formats.parts.number import number
from ingest.formats.parts.station_offers import offer
from ingest.formats.parts.station_tables import optional_cells
from ingest.series.recording import Offer, Recording
from ingest.spec import SourceSpec, TimeSpec

# Code, notation and variable in the agency's vocabulary of pollutants.
_POLLUTANTS = (
    (1, "SO2", "so2"),
    (5, "PM10", "pm10"),
    (7, "O3", "o3"),
    (8, "NO2", "no2"),
    (9, "NOX as NO2", "nox"),
    (10, "CO", "co"),
    (20, "C6H6", "benzene"),
    (21, "C6H5-CH3", "toluene"),
    (35, "NH3", "nh3"),
    (38, "NO", "no"),
    (391, "Black Carbon", "bc"),
    (6001, "PM2.5", "pm2_5"),
    (6002, "PM1", "pm1"),
)
_NOTATIONS = {str(code): notation for code, notation, _ in _POLLUTANTS}
_VARIABLES = {notation.lower(): variable for _, notation, variable in _POLLUTANTS}
_NOT_VALID = {-99.0: "maintenance or calibration", -1.0: "not valid"}


@dataclass(frozen=True)
class Layout:
    """What a layout calls its columns. A file may lack those of the period and the station."""

    point: str
    pollutant: str
    value: str
    unit: str
    start: str
    end: str
    validity: str
    period: str
    station: str

    def required(self) -> tuple[str, ...]:
        """The columns by which the layout is known."""
        return self.point, self.pollutant, self.value, self.unit, self.start, self.end, self.validity


def _status(validity: str) -> str:
    code = number(validity)
    return "" if code > 0 else _NOT_VALID.get(code, "validity unknown")


def _offers(sheet: Sheet, layout: Layout, rows: Sequence[int]) -> list[Offer]:
    """A series for each pollutant, period and unit. Of a pollutant's several, the hourly one comes first."""
    keys = layout.pollutant, layout.period, layout.unit
    pollutants, periods, units, points = (optional_cells(sheet, name) for name in (*keys, layout.point))
    kinds: dict[tuple[str, str, str], set[str]] = {}
    for row in rows:
        kinds.setdefault((pollutants[row], periods[row], units[row]), set()).add(points[row])
    offers: list[Offer] = []
    for pollutant in dict.fromkeys(kind[0] for kind in kinds):
        name = _NOTATIONS.get(pollutant, pollutant)
        own = [kind for kind in kinds if kind[0] == pollutant]
        own = sorted([kind for kind in own if kind[2]] or own, key=lambda kind: (kind[1] != "hour", kind))
        is_one_series = len({kind[2] for kind in own}) == 1 and all(kinds[k] == kinds[own[0]] for k in own)
        for kind in own:
            is_main = is_one_series and kind == own[0]
            one = (
                offer(name, kind[2], _VARIABLES.get(name.lower()))
                if is_main
                else offer(" ".join((name, *kind[1:])), kind[2])
            )
            where = {k: [cell] for k, cell in zip(keys, kind, strict=True) if sheet.position(k) is not None}
            if len({other[2] for other in own}) == 1:  # Rows without a value may have no unit.
                del where[layout.unit]
            offers.append(replace(one, column=layout.value, where=where))
    return offers


def eea_recording(sheet: Sheet, layout: Layout, spec: SourceSpec, zone: str | None = None) -> Recording:
    """The table's series. Each must come from one sampling point, and all from one station."""
    dated = np.array([bool(re.search(r"\d", cell)) for cell in sheet.cells(layout.start)], dtype=bool)
    chosen = dated & rows_meeting(sheet, spec.where)
    rows = np.flatnonzero(chosen if chosen.any() else dated).tolist()
    stations, points = (
        sorted({cells[row] for row in rows})
        for cells in (optional_cells(sheet, layout.station), sheet.cells(layout.point))
    )
    if len(stations) > 1 and chosen.any() and not spec.columns:
        raise UnstatedError(
            f"it holds {len(stations)} stations, such as {', '.join(map(quoted, stations[:12]))}. "
            f"Choose one, as in where: {{{layout.station}: {stations[0]}}}.",
            ("where", layout.station),
            stations[0],
        )
    notes = []
    if len(points) > 1 and stations == [""] and not spec.columns:
        notes.append(
            f"it has {len(points)} sampling points and does not name their stations: "
            f"{', '.join(map(quoted, points[:12]))}. Check that they belong to one."
        )
    return Recording(
        sheet,
        TimeSpec(columns=[layout.start], end_columns=[layout.end], zone=zone),
        _offers(sheet, layout, rows),
        status=list(map(_status, sheet.cells(layout.validity))),
        one_of=[layout.point],
        notes=notes,
    )
