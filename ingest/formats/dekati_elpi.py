"""The Dekati ELPI+: settings as key=value, the names of the columns, then [Data]."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, quoted
from ingest.files.content import Content
from ingest.files.delimited import Row, make_sheet, split_rows
from ingest.formats.parts.number import number
from ingest.formats.parts.particles import (
    NO_NUMBER,
    UnconvertibleError,
    bracketed,
    dated_rows,
    numbers,
    numeric_offers,
    total_ratio,
    weighting,
)
from ingest.limits import HEADER_SEARCH_ROWS
from ingest.series.recording import FloatArray, Format, Offer, Recording, Spectrum
from ingest.spec import TimeSpec

_OPENING = "[elpi-datafile]"
_UNITS = {r"channel\d+": "fA", r"pm[\d.,]+": "mg/m3", r"pn[\d.,]+": "1/cm3"}
_STATES = {"c": "charger off", "F": "flushing", "Z": "zeroing"}


@dataclass(frozen=True)
class _Run:
    """Settings by their folded names, the row of names, and the rows of data."""

    settings: Mapping[str, list[str]]
    header: Row
    body: list[Row] = field(default_factory=list)

    def setting(self, name: str) -> list[str]:
        found = [cells for key, cells in self.settings.items() if key.partition("(")[0] == fold(name)]
        if not found or not found[0]:
            raise InputError(
                f"the settings above this table lack {quoted(name)}. Restore it, or export it again.",
                line=self.header[0],
            )
        return found[0]

    def diameters_nm(self, name: str, count: int) -> FloatArray:
        # A list keeps its own commas where the file was saved again with another separator.
        texts = [
            text
            for cell in self.setting(name)
            for text in re.split(r"[\s;,]+" if "." in cell else r"[\s;]+", cell)
        ]
        values = np.round(np.array(list(map(number, texts))) * 1000, 6)
        if len(values) != count or not (np.diff(values, prepend=0) > 0).all():
            raise UnconvertibleError(
                f"{quoted(name)} does not list {count} rising diameters. Export it again by stage."
            )
        return values


def recognises(content: Content) -> bool:
    """Whether the file announces itself, or has an impactor's settings."""
    starts = [fold(cells[0]) for _, cells in content.head]
    return any(start.startswith((_OPENING, "d50values(um)=")) for start in starts)


def _rows(content: Content) -> tuple[list[Row], str | None]:
    """The rows, split at the separator of the column names, since most settings have none."""
    if content.kind != "text" or content.spec.delimiter:
        return content.rows, content.delimiter
    names = next((line for line in content.lines[:HEADER_SEARCH_ROWS] if "channel1" in fold(line)), "")
    delimiter = max(",\t;|", key=names.count)
    return split_rows(content.lines, delimiter), delimiter


def _runs(rows: Sequence[Row]) -> list[_Run]:
    runs = []
    settings: dict[str, list[str]] = {}
    run = None
    for line, cells in rows:
        label = "" if cells[0][:1].isdigit() else fold(cells[0])
        if label.startswith(_OPENING):
            settings, run = {}, None
        elif label.startswith(("datetime", "dataorder=date")):
            run = _Run(dict(settings), (line, [cells[0].rpartition("=")[2], *cells[1:]]))
            runs.append(run)
        elif "=" in label:
            key, _, value = cells[0].partition("=")
            settings[fold(key)] = [cell for cell in (value.strip(), *cells[1:]) if cell]
        elif run and label != "[data]":
            run.body.append((line, cells))
    return [run for run in runs if run.body]


def _charge_fields(folded: Sequence[str]) -> int:
    """How far the marker MEDIAN, or else the row's end, is from the marker CHARMEAS."""
    end = folded.index("median") if "median" in folded else len(folded)
    return end - folded.index("charmeas") if "charmeas" in folded else 0


def _sheet(run: _Run, delimiter: str | None) -> Sheet:
    names = list(run.header[1])
    folded = list(map(fold, names))
    if "charmeas" in folded:  # The charges have the stages' names again, and their mean may have none.
        after = folded.index("charmeas") + 1
        names[after:] = [
            f"Charge {name}" if fold(name).startswith("stage") else name for name in names[after:]
        ]
        marked = [fold(cell) for cell in run.body[0][1]]
        if _charge_fields(marked) == _charge_fields(folded) + 1:
            names.insert(after, "ChargeMeasAverage")
    body = run.body
    if {"usercomment", "charmeas"} <= set(folded):
        body = [
            (line, _one_comment(cells, folded.index("usercomment"), folded.index("charmeas")))
            for line, cells in body
        ]
    return make_sheet((run.header[0], names), body, delimiter)


def _one_comment(cells: list[str], comment_at: int, marker_at: int) -> list[str]:
    """A row whose comment may have been split at its own commas."""
    if "CHARMEAS" not in cells[marker_at:] or cells[comment_at - 1] != "COM":
        return cells
    end = comment_at + 1 + cells.index("CHARMEAS", marker_at) - marker_at
    return [*cells[:comment_at], ",".join(cells[comment_at:end]), *cells[end:]]


def _status(code: str) -> str:
    """The states that are not sampling. A capital letter is a switch that is on, and the number an error."""
    reasons = [state for letter, state in _STATES.items() if letter in code]
    error = re.search(r"[1-9]\d*$", code)
    return ",".join([*reasons, f"error {error[0]}"] if error else reasons)


def _summed(sheet: Sheet, count: int) -> FloatArray:
    """For each row and stage, 1 if the instrument's total includes the stage and else 0."""
    stages = np.arange(1, count + 1)
    if sheet.position("ChannelFrom") is None or sheet.position("ChannelTo") is None:
        return np.ones(count)
    first, last = (
        np.array([[number(cell)] for cell in sheet.cells(name)]) for name in ("ChannelFrom", "ChannelTo")
    )
    return np.where((stages < first) | (stages > last), 0.0, 1.0)


def _spectrum(run: _Run, sheet: Sheet, stages: range, content: Content) -> tuple[Spectrum, str]:
    """The distribution by aerodynamic diameter, and the unit of its total."""
    moment, form = run.setting("CalculatedMoment")[0], run.setting("CalculatedType")[0]
    if fold(moment).startswith("current"):
        raise UnconvertibleError(
            f"it holds {quoted(moment)}, an electric current and not a concentration. "
            "Export it from the ELPI+ software as number."
        )
    weight = weighting(moment.partition("(")[0].strip(), bracketed(moment))
    if fold(form) not in ("dw", "dw/dlogdp"):
        raise UnconvertibleError(f"its type is {quoted(form)}. Export it again as dW or dW/dlogDp.")
    per_log = "/" in form
    density = number(run.setting("Density")[0])
    if per_log and density != 1 and fold(run.setting("StokesDp")[0]) != "false":
        raise UnconvertibleError(
            "it is divided by widths in Stokes diameter, which it does not give. Export it again as dW."
        )
    if weight.name == "mass" and not density > 0:
        raise UnconvertibleError("it holds mass, but no density. Export it again as number.")
    cuts = run.diameters_nm("D50values", len(stages) + 1)
    widths = np.log10(cuts[1:] / cuts[:-1])
    midpoints = np.sqrt(cuts[1:] * cuts[:-1])
    # The software weights by the Stokes diameter, which is the aerodynamic one only at a density of 1.
    stokes = midpoints if weight.name == "number" else run.diameters_nm("CalculatedDi", len(stages))
    table = numbers(sheet, [*stages, stages.stop + 1], content)
    values, total = table[:, :-1], table[:, -1]
    to_amount = widths if per_log else np.ones(len(stages))
    spectrum = Spectrum(
        midpoints,
        cuts[:-1],
        cuts[1:],
        values,
        f"d{weight.letter}{'/dlogDp' if per_log else ''} in {weight.unit}",
        to_amount / widths / weight.per_particle(stokes, density),
        "aerodynamic",
        total_ratio(values * to_amount * _summed(sheet, len(stages)), total),
    )
    return spectrum, weight.unit


def _with_unit(offer: Offer) -> Offer:
    return replace(
        offer,
        unit=next((u for name, u in _UNITS.items() if re.fullmatch(name, fold(offer.name))), offer.unit),
    )


def _recording(run: _Run, delimiter: str | None, content: Content) -> Recording:
    sheet = _sheet(run, delimiter)
    opening, closing = sheet.position("CAL"), sheet.position("CON")
    if opening is None or closing is None or not opening + 1 < closing < len(sheet.header) - 1:
        raise InputError(
            "there are no stages between columns CAL and CON, with their total after. Export the file again.",
            line=sheet.header_line,
        )
    stages, name = range(opening + 1, closing), sheet.header[closing + 1]
    notes: list[str] = []
    sheet = dated_rows(sheet, sheet.header[:1], stages, notes)
    for row, line in zip(sheet.rows, sheet.lines, strict=True):
        if (row[opening].upper(), row[closing].upper()) != ("CAL", "CON"):
            raise InputError(
                "the markers CAL and CON are not in their columns. Mend or remove the row.", line=line
            )
    if (dilution := number((run.settings.get("dilution") or ["1"])[0])) != 1:
        notes.append(f"its dilution is {dilution:g}. The values were taken as already multiplied by that.")
    codes = None if sheet.position("Status") is None else sheet.cells("Status")
    recording = Recording(
        sheet,
        TimeSpec(columns=sheet.header[:1]),
        status=codes and list(map(_status, codes)),
        missing=NO_NUMBER,
        notes=notes,
    )
    others = list(map(_with_unit, numeric_offers(sheet, {0, *stages, closing + 1}, content)))
    try:
        spectrum, unit = _spectrum(run, sheet, stages, content)
    except UnconvertibleError as refusal:
        return replace(
            recording, offers=[Offer(name, refusal=str(refusal)), *others], spectrum_refusal=str(refusal)
        )
    return replace(recording, offers=[Offer(name, unit), *others], spectrum=spectrum)


def read(content: Content) -> list[Recording]:
    """A recording for each set of settings."""
    rows, delimiter = _rows(content)
    runs = _runs(rows)
    if not runs:
        raise InputError(
            "there are no rows under column names and [Data]. The file may be cut off: export it again.",
            line=rows[-1][0] if rows else None,
        )
    return [_recording(run, delimiter, content) for run in runs]


FORMAT = Format("dekati_elpi", "Dekati ELPI+ file", recognises, read)
