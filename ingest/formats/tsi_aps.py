"""TSI aerodynamic particle sizers (3320, 3321), as AIM exports them."""

import re
from dataclasses import replace

import numpy as np

from ingest.cells.sheet import fold
from ingest.errors import InputError, quoted
from ingest.files.content import Content
from ingest.formats.parts.aim import labels
from ingest.formats.parts.aim_scans import Scans, read_scans
from ingest.formats.parts.number import number
from ingest.formats.parts.particles import (
    NO_NUMBER,
    UnconvertibleError,
    Weighting,
    bracketed,
    total_ratio,
    weighting,
)
from ingest.series.recording import Format, Offer, Recording, Spectrum
from ingest.time.durations import DAY_S

_AEROSOL_FLOW_CM3_S = 1000 / 60  # AIM uses the nominal flow, and not the total less the sheath.
_BELOW_RANGE_DECADES = 0.25  # The width by which AIM divides the column under the first bin.
_PER_DECADE = np.array([1, 2, 4, 8, 16, 32, 64])
_WEIGHT_OF = {"n": "number", "d": "diameter", "s": "surface", "v": "volume", "m": "mass"}
_STATUS_BITS = (  # From the last digit to the left.
    "laser fault",
    "total flow out of range",
    "sheath flow out of range",
    "excessive concentration",
    "accumulator clipped",
    "autocalibration failed",
    "internal temperature low",
    "internal temperature high",
    "detector voltage out of range",
)


def recognises(content: Content) -> bool:
    """Whether the settings are those of an APS."""
    found = labels(content) & {"sampletime", "stokescorrection", "lowerchannelbound"}
    return len(found) + content.has_header("Aerodynamic Diameter") >= 2


def _status(flags: str, line: int) -> str:
    digits = "".join(flags.split())
    if not re.fullmatch("[01]*", digits):
        raise InputError(
            f"the status flags {quoted(flags)} are not binary digits. Export the file again.", line=line
        )
    raised = [bit for bit, digit in enumerate(reversed(digits)) if digit == "1"]
    return ",".join(_STATUS_BITS[bit] if bit < len(_STATUS_BITS) else f"status bit {bit}" for bit in raised)


def _only(cells: list[str], scans: Scans) -> str:
    """The unit that all of a column's cells give."""
    first = next(filter(None, cells), "")
    for cell, line in zip(cells, scans.sheet.lines, strict=True):
        if cell and fold(cell) != fold(first):
            raise InputError(
                f"the unit changes from {quoted(first)} to {quoted(cell)}. Split the file here.", line=line
            )
    return first


def _bare_totals(scans: Scans, total_at: int) -> tuple[Scans, str]:
    """The scans with the unit taken out of each total's cell, and that unit."""
    cells = [row[total_at] for row in scans.sheet.rows]
    unit = _only(list(map(bracketed, cells)), scans)
    if unit and cells[-1] and not bracketed(cells[-1]):
        raise InputError(
            f"the total {quoted(cells[-1])} lacks its unit. The line may be cut off: mend or remove it.",
            line=scans.sheet.lines[-1],
        )
    bare = [cell.partition("(")[0].strip() for cell in cells]
    # A spreadsheet takes these cells for text, and leaves their point when it writes decimal commas.
    if unit and "," in scans.sheet.header[scans.bins[-1]]:
        bare = [cell.replace(".", ",") for cell in bare]
    rows = [
        [*row[:total_at], cell, *row[total_at + 1 :]]
        for row, cell in zip(scans.sheet.rows, bare, strict=True)
    ]
    unit = unit or bracketed(scans.sheet.header[total_at])
    return replace(scans, sheet=replace(scans.sheet, rows=rows)), unit


def _weighting(scans: Scans, quantity: str, unit: str) -> Weighting:
    if fold(quantity) in ("rawcounts", "counts"):
        return weighting("number", unit)
    if not (form := re.fullmatch(r"d([ndsvm])(/dlogdp)?", fold(quantity))):
        raise UnconvertibleError(
            f"it holds {quoted(quantity)}, which cannot be converted to number. Export it again as dN/dlogDp."
        )
    if form[1] != "n" and number(scans.settings.get("density", "")) != 1:
        raise UnconvertibleError(
            f"it holds {quoted(quantity)} at a density other than 1, and so for diameters that it does not "
            "give. Export it again as dN/dlogDp."
        )
    return weighting(_WEIGHT_OF[form[1]], unit)


def _spectrum(scans: Scans, quantity: str, weight: Weighting, total_at: int, content: Content) -> Spectrum:
    midpoints = np.round(scans.midpoints() * 1000, 6)
    spacing = np.log10(midpoints[-1] / midpoints[0]) / max(len(midpoints) - 1, 1)
    per_decade = float(_PER_DECADE[np.abs(_PER_DECADE * spacing - 1).argmin()]) if spacing else 32.0
    lower, upper = scans.limits(midpoints, per_decade)
    below_at = scans.find("<")
    table = scans.numbers([*scans.bins, total_at, *([] if below_at is None else [below_at])], content)
    values, total, below = (
        table[:, : len(midpoints)],
        table[:, len(midpoints)],
        table[:, len(midpoints) + 1 :],
    )
    if "count" in fold(quantity):
        to_amount = below_to_amount = 1 / (_AEROSOL_FLOW_CM3_S * number(scans.settings["sampletime"]))
        given_as = "counts"
    else:
        per_log = "/" in quantity
        to_amount, below_to_amount = (1 / per_decade, _BELOW_RANGE_DECADES) if per_log else (1.0, 1.0)
        given_as = f"d{weight.letter}{'/dlogDp' if per_log else ''} in {weight.unit}"
    below = below * below_to_amount
    return Spectrum(
        midpoints,
        lower,
        upper,
        values,
        given_as,
        to_amount * per_decade / weight.per_particle(np.sqrt(lower * upper)),
        "aerodynamic",
        total_ratio(np.hstack([values * to_amount, below]), total),
        # Those particles have no diameter, so their surface or mass does not give their number.
        below[:, 0] if below.size and weight.name == "number" else None,
    )


def _recording(scans: Scans, content: Content) -> Recording:
    seconds = number(scans.settings.get("sampletime", ""))
    if not 1 <= seconds <= DAY_S:
        raise InputError(
            "the settings above this table lack a 'Sample Time' in seconds. Export the file again.",
            line=scans.sheet.header_line,
        )
    total_at = scans.require("totalconc", "Total Conc.")
    scans, unit = _bare_totals(scans, total_at)
    sheet, flags_at = scans.sheet, scans.find("statusflag")
    quantity_at = scans.require("aerodynamicdiameter", "Aerodynamic Diameter")
    quantity = _only([row[quantity_at] for row in sheet.rows], scans)
    flags = ["" if flags_at is None else row[flags_at] for row in sheet.rows]
    recording = Recording(
        sheet,
        scans.time.model_copy(update={"duration": round(seconds)}),
        status=list(map(_status, flags, sheet.lines)),
        missing=NO_NUMBER,
        notes=scans.notes,
    )
    others = scans.offers(content, [total_at, scans.find("<")])
    try:
        weight = _weighting(scans, quantity, unit)
    except UnconvertibleError as refusal:
        total = Offer(sheet.header[total_at], unit or None)
        return replace(recording, offers=[total, *others], spectrum_refusal=str(refusal))
    total = Offer(sheet.header[total_at], weight.unit)
    return replace(
        recording, offers=[total, *others], spectrum=_spectrum(scans, quantity, weight, total_at, content)
    )


def read(content: Content) -> list[Recording]:
    """A recording for each run of samples with the same settings and bins."""
    if not content.has_header("Aerodynamic Diameter"):
        for line, cells in content.head:
            if other := next((cell for cell in cells if fold(cell) in ("correlated", "sidescatter")), None):
                raise InputError(
                    f"it holds {quoted(other)} data, which are by scattered light. "
                    "Export the aerodynamic data alone.",
                    line=line,
                )
    return [_recording(scans, content) for scans in read_scans(content)]


FORMAT = Format("tsi_aps", "TSI APS export", recognises, read)
