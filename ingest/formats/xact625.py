"""Xact 625 and 625i: elements by X-ray fluorescence, each with its uncertainty."""

import math
import re
from collections.abc import Sequence
from datetime import timedelta, timezone

import numpy as np

from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, quoted
from ingest.files.content import Content
from ingest.files.delimited import make_sheet
from ingest.formats.parts.number import number
from ingest.formats.parts.station_offers import bracketed_unit, offer, without_rivals
from ingest.formats.parts.station_tables import (
    has_names,
    head_text,
    numeric_columns,
    optional_cells,
    require_names,
    rows_around,
)
from ingest.series.recording import Format, Offer, Recording
from ingest.spec import TimeSpec
from ingest.time.stamps import EPOCH, MINUTE, SECOND, Stamps, read_stamps

_ELEMENT = re.compile(r"([a-z]{1,2})\d\d\(.+\)")
_UNCERTAINTY = re.compile(r"([a-z]{1,2})uncert\(.+\)")
# Their symbols are carbon monoxide, particle surface and particulate matter in a study.
_SPELLED_OUT = {"co": "cobalt", "pa": "protactinium", "pm": "promethium"}
_TIME, _PUMP_START, _SAMPLE_TIME, _END = "TIME", "PUMP START TIME", "SAMPLE TIME (min)", "end of sample"
_QA = "QA check"
_QA_MIN = 15
_DAY_MIN = 1440
_SLACK_MIN = 5  # The pump stands still while the tape moves.


def recognises(content: Content) -> bool:
    """Whether the header has TIME, ALARM and an element with its atomic number."""
    return has_names(content, "ALARM", _TIME) and bool(
        re.search(r"\b[a-z]{1,2} +\d\d *\(\w+/m3\)", head_text(content))
    )


def _offers(sheet: Sheet) -> list[Offer]:
    names = numeric_columns(sheet, [_TIME, _PUMP_START, "XC VER", "Output Pin 7 (True=ON)"])
    symbols = {
        name: match[1]
        for name in names
        if (match := _ELEMENT.fullmatch(fold(name))) and any(sheet.cells(name))
    }
    # The internal standard is a rod of niobium, or else of palladium. Argon is in the air of the beam.
    not_sampled = ("ar", "nb" if "nb" in symbols.values() else "pd")
    variables = {
        n: _SPELLED_OUT.get(symbol, symbol) for n, symbol in symbols.items() if symbol not in not_sampled
    }
    by_symbol = {symbols[name]: variable for name, variable in variables.items()}
    for name in names:
        if (match := _UNCERTAINTY.fullmatch(fold(name))) and match[1] in by_symbol and any(sheet.cells(name)):
            variables[name] = f"{by_symbol[match[1]]}_uncertainty"
    return without_rivals([offer(name, bracketed_unit(name), variables.get(name)) for name in names])


def _status(kind: str, alarm: str) -> str:
    reasons = [_QA] if kind and number(kind) != 1 else []
    if alarm and number(alarm) != 0:
        reasons.append(f"alarm {re.sub(r'[.,]0+$', '', alarm)}")
    return ", ".join(reasons)


def _sampled_min(set_min: float, minute_of_day: float, pumped_min: float) -> float:
    """A sample's length: as set, up to the next turn of the schedule, or as long as the pump ran."""
    for minutes in sorted((set_min - minute_of_day % set_min, set_min), key=lambda m: abs(m - pumped_min)):
        if not pumped_min > 0 or pumped_min > minutes - _SLACK_MIN:
            return minutes
    return math.ceil(pumped_min)


def _end_text(clock: int, offset_s: float, layout: str | None) -> str:
    moment = EPOCH + timedelta(microseconds=clock)
    if not math.isnan(offset_s):
        moment = moment.replace(tzinfo=timezone(timedelta(seconds=offset_s)))
    if layout == "unix":
        return str(clock // SECOND)
    if layout == "spreadsheet":
        return str(clock / MINUTE / _DAY_MIN + 25569)
    return moment.strftime(layout) if layout else moment.isoformat(" ")


def _ends(sheet: Sheet, starts: Stamps, is_qa: Sequence[bool], layout: str | None) -> list[str]:
    """When each sample ended. SAMPLE TIME is only the setting: after the daily check a sample is shorter."""
    volumes, flows = (map(number, optional_cells(sheet, name)) for name in ("VOLUME (L)", "FLOW ACT (lpm)"))
    pumped = [volume / flow if flow else math.nan for volume, flow in zip(volumes, flows, strict=True)]
    ends = []
    for row, cell in enumerate(sheet.cells(_SAMPLE_TIME)):
        start = int(starts.clock[row])
        if is_qa[row]:
            minutes: float = _QA_MIN
        elif 1 <= number(cell) <= _DAY_MIN:
            minutes = _sampled_min(number(cell), start / MINUTE % _DAY_MIN, pumped[row])
        else:
            raise InputError(
                f"{quoted(cell)} is not a sample time in minutes. Mend or remove the row.",
                line=sheet.lines[row],
            )
        ends.append(_end_text(start + round(minutes * 60) * SECOND, starts.offset_s[row], layout))
    return ends


def _timed(sheet: Sheet, stated: TimeSpec, is_qa: Sequence[bool]) -> tuple[Sheet, TimeSpec]:
    """The samples' spans, where the start of the pump shows what TIME marks."""
    pump_texts = optional_cells(sheet, _PUMP_START)
    ambient = [row for row, text in enumerate(pump_texts) if text and not is_qa[row]]
    if not ambient or sheet.position(_SAMPLE_TIME) is None:
        return sheet, TimeSpec(columns=[_TIME])
    stamps = read_stamps(sheet.cells(_TIME), sheet.lines, stated.date_order, stated.format)
    texts, lines = [pump_texts[row] for row in ambient], [sheet.lines[row] for row in ambient]
    pump = read_stamps(texts, lines, stamps.date_order or stated.date_order, stated.format)
    if abs(np.median(pump.clock - stamps.clock[ambient])) > _SLACK_MIN * MINUTE:
        return sheet, TimeSpec(columns=[_TIME])
    ends = _ends(sheet, stamps, is_qa, stated.format)
    return sheet.with_columns({_END: ends}), TimeSpec(columns=[_TIME], end_columns=[_END])


def read(content: Content) -> list[Recording]:
    """The samples, with checks and alarms as their status."""
    require_names(content, "an Xact file", "ALARM", _TIME)
    rows, at, separator = rows_around(content, "ALARM", _TIME)
    sheet = make_sheet(rows[at], rows[at + 1 :], separator)
    for line, cells in rows[at + 1 :]:
        if fold(_TIME) in map(fold, cells[:2]) and list(filter(None, cells)) != list(
            filter(None, sheet.header)
        ):
            raise InputError("the columns change here. Split the file.", line=line)
    numbered = [row for row, cells in enumerate(sheet.rows) if any(cell[:1].isdigit() for cell in cells)]
    sheet = sheet.taking(numbered)
    status = list(map(_status, optional_cells(sheet, "Sample Type"), sheet.cells("ALARM")))
    offers = _offers(sheet)
    sheet, time = _timed(sheet, content.spec.time, [text.startswith(_QA) for text in status])
    return [Recording(sheet, time, offers, status=status)]


FORMAT = Format("xact625", "Xact 625 file", recognises, read)
