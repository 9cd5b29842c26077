"""TSI condensation particle counters, as AIM exports them: samples, each a run of readings."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from itertools import groupby

import numpy as np

from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, quoted
from ingest.files.content import Content
from ingest.files.delimited import Row
from ingest.formats.parts.aim import Export, date_order, exports, faults, labels
from ingest.formats.parts.number import number
from ingest.formats.parts.particles import NO_NUMBER, bracketed, numeric_offers
from ingest.series.recording import Format, Offer, Recording
from ingest.spec import DateOrder, TimeSpec
from ingest.time.durations import DAY_S
from ingest.time.stamps import EPOCH, SECOND, join_cells, read_stamps
from ingest.time.zones import parse_zone

_STAMP = "End of reading"
_DATE_LAYOUTS = {"dmy": "%d/%m/%Y", "mdy": "%m/%d/%Y"}
_READING = re.compile(r"\[([\d.,]+)\] *(.+)")  # A column such as '[12] Conc'.


@dataclass(frozen=True)
class _Sample:
    """What AIM says of a sample, by folded name, and its readings under `names`."""

    settings: Mapping[str, str]
    line: int
    facts: Mapping[str, str]
    names: list[str]
    readings: list[Row] = field(default_factory=list)
    times: list[str] = field(default_factory=list)
    """Each reading's time of day, or else the seconds since the start."""

    def fact(self, start: str) -> str:
        return next((value for name, value in self.facts.items() if name.startswith(start)), "")

    @property
    def start(self) -> str:
        return join_cells([self.fact("startdate"), self.fact("starttime")])

    @property
    def interval_s(self) -> float:
        if not 0.01 <= (seconds := number(self.fact("averaginginterval"))) <= DAY_S:
            raise InputError(
                "the sample has no 'Averaging Interval' in seconds. Export the file again.", line=self.line
            )
        return seconds

    @property
    def expected(self) -> float:
        """How many readings the sample's length holds; infinite if it has none."""
        parts = map(number, reversed(self.fact("samplelength").split(":")))
        seconds = sum(part * size for part, size in zip(parts, (1, 60, 3600, DAY_S), strict=False))
        return math.floor(seconds / self.interval_s + 1e-6) if 0 < seconds < 1e9 else math.inf


def recognises(content: Content) -> bool:
    """Whether samples have a start date and an averaging interval."""
    return (
        "sample#" in labels(content)
        and content.has_header("Start Date")
        and any(fold(cell).startswith("averaginginterval") for _, cells in content.head for cell in cells[:8])
    )


def _is_concentration(name: str) -> bool:
    return fold(name).startswith("conc")


def _by_row(export: Export) -> Iterator[_Sample]:
    """Samples that have a row each, with the readings along it."""
    (_, header), *body = export.rows
    columns: dict[str, list[int]] = {}
    for at, name in enumerate(header):
        if match := _READING.fullmatch(name):
            columns.setdefault(match[2], []).append(at)
    first = min((positions[0] for positions in columns.values()), default=len(header))
    for line, cells in body:
        if not any(cell[:1].isdigit() for cell in cells[:3]):
            continue
        facts = dict(zip(map(fold, header[:first]), cells, strict=False))
        if len(cells) <= first or any(cell[:1].isdigit() for cell in cells[len(header) :]):
            raise InputError(
                "the row's readings do not fit the header. If it is cut off, or a value holds the separator, "
                "export the file again with tabs.",
                line=line,
            )
        sample = _Sample(export.settings, line, facts, list(columns))
        for index, positions in enumerate(zip(*columns.values(), strict=False)):
            values = [cells[at] if at < len(cells) else "" for at in positions]
            if any(values) and (index < sample.expected or np.isfinite(number(values[0]))):
                sample.readings.append((line, values))
                sample.times.append(str((index + 1) * sample.interval_s))
        yield sample


def _side_by_side(export: Export) -> list[_Sample]:
    """Samples that have a block of columns each, with the readings down it."""
    rows, opening = export.rows, export.rows[0][0]
    top = next((i for i, (_, cells) in enumerate(rows) if re.match("time|elapsed", fold(cells[0]))), None)
    if top is None:
        raise InputError(
            "the sample has no readings. It may be cut off: export the file again.", line=opening
        )
    header_line, header = rows[top][0], list(rows[top][1])
    while not header[-1]:
        header.pop()
    places = [at for at, cell in enumerate(rows[0][1]) if at and cell]
    own_clocks = sum(fold(name) == fold(header[0]) for name in header) == len(places)
    # A block begins at its own time column, or else at its first value beside the shared one.
    starts = [
        at
        for at, name in enumerate(header)
        if fold(name) == fold(header[0 if own_clocks else min(1, len(header) - 1)])
    ]
    if len(starts) != len(places):
        raise InputError(
            f"it has columns for {len(starts)} samples, but {len(places)} are listed. Export it again.",
            line=header_line,
        )
    samples, widths = [], np.diff([*starts, len(header)]).tolist()
    for place, start, width in zip(places, starts, widths, strict=True):
        facts = {fold(cells[0]): cells[place] for _, cells in rows[:top] if place < len(cells)}
        samples.append(_Sample(export.settings, opening, facts, header[start + own_clocks : start + width]))
    body = [
        row
        for row in rows[top + 1 :]
        if not row[1][0][:1].isalpha() and not fold(row[1][0]).startswith("comment")
    ]
    expected = [sample.expected for sample in samples]
    for index, (line, cells) in enumerate(body):
        for sample, block in zip(
            samples, _blocks((line, cells), starts[0], widths, [index >= n for n in expected]), strict=True
        ):
            if not any(block):
                continue
            shared = (
                cells[0] if fold(header[0]).startswith("elapsed") else str((index + 1) * sample.interval_s)
            )
            sample.times.append(block[0] if own_clocks else shared)
            sample.readings.append((line, block[own_clocks:]))
    return samples


def _blocks(row: Row, at: int, widths: Sequence[int], ended: Sequence[bool]) -> Iterator[list[str]]:
    """Each sample's cells of a row. A sample that has ended leaves fewer empty cells than it has columns."""
    line, cells = row
    after_gap = False
    for width, has_ended in zip(widths, ended, strict=True):
        if has_ended and (after_gap or not any(cells[at : at + 1])):
            after_gap = True
            yield []
            continue
        while after_gap and at < len(cells) and not cells[at]:
            at += 1
        block, at, after_gap = cells[at : at + width], at + width, False
        if any(block) and len(block) < width:
            raise InputError("the row has too few fields. It may be cut off: mend or remove it.", line=line)
        yield block
    if any(cells[at:]):
        raise InputError(
            "the row has more values than its samples have columns. "
            "Look for a separator inside a value, such as a decimal comma among commas.",
            line=line,
        )


def _ends(sample: _Sample, start: datetime, zone: str | None) -> list[datetime]:
    """When each reading ended. Times of day pass to the next day where they fall back by half a day."""
    lines = [line for line, _ in sample.readings]
    if not any(":" in text for text in sample.times):
        elapsed = np.array(list(map(number, sample.times)))
    elif sample.interval_s < 1:  # The printed times lack the fraction.
        elapsed = np.arange(1, len(lines) + 1) * sample.interval_s
    else:
        texts = [f"1970-01-01 {text or '?'}" for text in sample.times]
        try:
            clock = read_stamps(texts, lines, None, None).clock / SECOND
        except InputError as error:
            text = sample.times[lines.index(error.line or lines[0])]
            raise InputError(f"{quoted(text)} is not a time of day. Correct it.", line=error.line) from None
        midnight = datetime(start.year, start.month, start.day)
        steps = np.diff(clock, prepend=(start - midnight).total_seconds())
        days = np.cumsum(steps - sample.interval_s < -DAY_S / 2)
        return [midnight + timedelta(seconds=seconds) for seconds in (clock + days * DAY_S).tolist()]
    if not (valid := (elapsed >= 0) & (elapsed < 1e9)).all():
        row = int(valid.argmin())
        raise InputError(
            f"{quoted(sample.times[row])} is not a time in seconds. Correct it.", line=lines[row]
        )
    if zone:  # Elapsed time takes no notice of the clocks changing.
        start = start.replace(tzinfo=parse_zone(zone)).astimezone(UTC)
    return [start + timedelta(seconds=seconds) for seconds in elapsed.tolist()]


def _shortfall(sample: _Sample, content: Content) -> Iterator[str]:
    """A note on a sample with fewer readings than its length; an error if the file stops within one."""
    if not len(sample.readings) + 1 < sample.expected < math.inf:
        return
    held = f"{len(sample.readings):,} of its {sample.expected:,.0f} readings"
    is_open = content.kind == "text" and not content.lines[-1].endswith("\n")
    if is_open and sample.readings and sample.readings[-1][0] == len(content.lines):
        raise InputError(
            f"the file stops within this line, with {held}. Remove the line, or export the file again.",
            line=len(content.lines),
        )
    yield f"the sample that starts at {sample.start} has {held}. The file may be cut off."


def _recording(
    samples: Sequence[tuple[_Sample, datetime]], order: DateOrder | None, content: Content, notes: list[str]
) -> Recording:
    first = samples[0][0]
    names = [name for name in first.names if _is_concentration(name)]
    if len(names) != 1:
        raise InputError(
            "the sample needs one column of concentrations. Export it again with the concentration.",
            line=first.line,
        )
    # Stamps keep the file's order of day and month, which the source's other files may need.
    layout = _DATE_LAYOUTS.get(order or "", "%Y-%m-%d") + " %H:%M:%S.%f%z"
    rows, lines, status = [], [], []
    for sample, start in samples:
        ends = _ends(sample, start, content.spec.time.zone)
        rows += [
            [end.strftime(layout), *cells] for end, (_, cells) in zip(ends, sample.readings, strict=True)
        ]
        lines += [line for line, _ in sample.readings]
        status += [faults([sample.fact("instrumenterrors")])] * len(ends)
    sheet = Sheet([_STAMP, *first.names], first.line, rows, lines, content.delimiter)
    duration = f"{first.interval_s:.0f}s" if first.interval_s.is_integer() else None
    time = TimeSpec.model_validate(
        {"columns": _STAMP, "marks": "end", "duration": duration, "date_order": order}
    )
    per_cm3 = re.match(r"[^/]*/c[mc]|$", fold(bracketed(names[0])))
    concentration = Offer(names[0], "1/cm3", "pn") if per_cm3 else Offer(names[0], bracketed(names[0]))
    others = numeric_offers(sheet, {0, sheet.header.index(names[0])}, content)
    return Recording(sheet, time, [concentration, *others], status=status, missing=NO_NUMBER, notes=notes)


def read(content: Content) -> list[Recording]:
    """A recording for each run of samples with the same columns and averaging interval."""
    samples = [
        sample
        for export in exports(content)
        for sample in (_by_row(export) if export.is_by_row else _side_by_side(export))
    ]
    notes = [note for sample in samples for note in _shortfall(sample, content)]
    samples = [sample for sample in samples if sample.readings]
    if not samples:
        raise InputError(
            "no sample has readings. Export the file again with its data.", line=content.rows[-1][0]
        )
    order = date_order(content, [(sample.settings, sample.line, sample.start) for sample in samples], notes)
    clock = read_stamps(
        [sample.start for sample in samples], [sample.line for sample in samples], order, None
    ).clock
    started = zip(samples, (EPOCH + timedelta(microseconds=micros) for micros in clock.tolist()), strict=True)
    runs = groupby(started, lambda pair: (pair[0].names, pair[0].interval_s))
    return [_recording(list(run), order, content, notes) for _, run in runs]


FORMAT = Format("tsi_cpc", "TSI CPC export", recognises, read)
