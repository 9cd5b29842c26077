"""A size distribution in a plain table: the columns that are headed by a diameter."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ingest.cells.conditions import objections
from ingest.cells.sheet import Sheet, fold
from ingest.cells.sheet_numbers import sheet_matrix
from ingest.errors import InputError, UnstatedError, quoted
from ingest.limits import DIAMETER_RANGE_NM
from ingest.series.block import data_rows, stamp_texts
from ingest.series.recording import Recording, Spectrum, bin_limits
from ingest.spec import SourceSpec, SpectrumSpec

_FEWEST_BINS_UNASKED = 8
_NM_PER = {"nm": 1.0, "um": 1e3, "m": 1e9}
_DIAMETER = re.compile(r"(|.*?[^\d.,])(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) ?(?:nm|um|μm)?", re.IGNORECASE)


def bin_columns(sheet: Sheet, spec: SourceSpec) -> dict[int, float]:
    """The diameter that heads each bin's column, by position. Bins are those with the commonest prefix."""
    by_prefix: dict[str, dict[int, float]] = {}
    for at, name in enumerate(sheet.header):
        if match := _DIAMETER.fullmatch(unicodedata.normalize("NFKC", name)):
            by_prefix.setdefault(match[1].strip(), {})[at] = float(match[2].replace(",", "."))
    if spec.spectrum and spec.spectrum.prefix:
        return by_prefix.get(unicodedata.normalize("NFKC", spec.spectrum.prefix), {})
    sized = [bins for prefix, bins in by_prefix.items() if re.fullmatch(r"x?|.*(dn|dp).*", prefix.lower())]
    return max(sized, key=len, default={})


def _lead(heading: str) -> str | None:
    """The letters before a heading's first digit, if it has one."""
    match = re.match(r"(\D*)\d", fold(heading))
    return "".join(filter(str.isalpha, match[1])) if match else None


def _strays(header: Sequence[str], bins: Collection[int]) -> list[str]:
    """Notes on the few columns that may be bins with a damaged heading. Many are another series by size."""
    first, last = min(bins), max(bins)
    leads = ("", _lead(header[first]))
    names = [
        name
        for at, name in enumerate(header)
        if at not in bins and (first < at < last or (at in (first - 1, last + 1) and _lead(name) in leads))
    ]
    if 2 * len(names) > len(bins):
        return []
    return [f"{quoted(name)} stands among the size bins, but is not read as one." for name in names]


def table_spectrum(recording: Recording, spec: SourceSpec) -> Recording:
    """The recording with its size distribution, if the study or enough bins say that it has one."""
    sheet = recording.sheet
    bins = dict(sorted(bin_columns(sheet, spec).items(), key=lambda item: item[1]))
    if not recording.time.columns or len(bins) < (_FEWEST_BINS_UNASKED if spec.spectrum is None else 2):
        return recording
    stated = spec.spectrum or SpectrumSpec()
    if stated.diameter_unit is None:
        raise UnstatedError(
            "the file does not give its diameters' unit. Add diameter_unit: nm, um or m under spectrum.",
            ("spectrum", "diameter_unit"),
            "m" if max(bins.values()) < 1e-3 else "um" if min(bins.values()) < 0.9 else "nm",
        )
    if stated.values is None:
        raise UnstatedError(
            "the file does not say what its bins hold. Add values: dndlogdp, dndlndp or dn under spectrum.",
            ("spectrum", "values"),
            "dndlogdp",
        )
    diameter_nm = np.array(list(bins.values())) * _NM_PER[stated.diameter_unit]
    lowest, highest = DIAMETER_RANGE_NM
    if diameter_nm[0] < lowest or diameter_nm[-1] > highest or not np.diff(diameter_nm).all():
        raise InputError(
            f"the bins run from {diameter_nm[0]:g} to {diameter_nm[-1]:g} nm. They must all differ, and lie "
            f"within {lowest:g} to {highest:g} nm: check diameter_unit and prefix under spectrum.",
            line=sheet.header_line,
        )
    names = [sheet.header[at] for at in bins]
    notes = [*recording.notes, *_strays(sheet.header, bins)]
    rows = np.flatnonzero(data_rows(sheet, stamp_texts(sheet, recording.time.columns), names, notes))
    values = in_data_rows = sheet_matrix(sheet, rows, list(bins), spec.decimal, spec.missing)
    if len(rows) < len(sheet.rows):
        values = np.full((len(sheet.rows), len(bins)), np.nan)
        values[rows] = in_data_rows
    lower, upper = bin_limits(diameter_nm)
    factors = {"dndlogdp": 1.0, "dndlndp": np.log(10), "dn": 1 / np.log10(upper / lower)}
    # Exports pad the channels that the instrument does not scan with zeros, which are not measurements.
    live = np.flatnonzero(((values > 0) | (values < 0)).any(axis=0))
    kept = slice(live[0], live[-1] + 1) if live.size else slice(None)
    spectrum = Spectrum(
        diameter_nm[kept],
        lower[kept],
        upper[kept],
        values[:, kept],
        {"dndlogdp": "dN/dlogDp", "dndlndp": "dN/dlnDp", "dn": "dN"}[stated.values] + " in 1/cm3",
        (np.ones(len(bins)) * factors[stated.values])[kept],
        stated.diameter,
        status=objections(sheet, stated.valid_if),
    )
    if padding := len(bins) - len(spectrum.diameter_nm):
        notes.append(f"{padding} outer bins are zero or empty in every row, and were taken as not measured.")
    return replace(recording, spectrum=spectrum, notes=notes)
