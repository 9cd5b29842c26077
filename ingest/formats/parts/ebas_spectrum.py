"""The size distribution of an EBAS file: a column of dN/dlogDp for each diameter and statistic."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from ingest.cells.numbers import read_matrix
from ingest.formats.parts.ebas_header import Column, Header
from ingest.formats.parts.number import number
from ingest.limits import DIAMETER_RANGE_NM
from ingest.series.recording import Recording, Spectrum, bin_limits
from ingest.spec import SourceSpec

_DIAMETERS: dict[str, Literal["mobility", "aerodynamic", "optical"]] = {
    r"[sd]mps|mpss": "mobility",
    r"\bap(s|ss)\b": "aerodynamic",
    r"\bop(c|s|ss)\b": "optical",
}


def is_mean(header: Header, column: Column) -> bool:
    """Whether a column holds means, and not percentiles, uncertainties or the like."""
    return header.tag(column, "statistics") in ("", "arithmetic mean")


def is_bin(column: Column) -> bool:
    """Whether a column belongs to a size distribution."""
    return column.component.lower() == "particle_number_size_distribution"


def _diameter_nm(column: Column) -> float:
    match = re.fullmatch(r"(.+?) *([nuµ])m", column.tags.get("d", "").lower())
    return number(match[1]) * (1 if match[2] == "n" else 1000) if match else np.nan


def _objection(header: Header, means: Sequence[Column]) -> str | None:
    diameters = list(map(_diameter_nm, means))
    if header.tags.get("data level", "").startswith("0"):
        return "level 0 holds raw counts that are not inverted. Use the file of level 1 or 2."
    if len(means) < 2:
        return "it has fewer than two bins of arithmetic means. Use a file that has the means."
    if units := {column.unit for column in means} - {"1/cm3"}:
        return f"its bins are in '{min(units)}'. Use a file of dN/dlogDp in 1/cm3."
    lowest, highest = DIAMETER_RANGE_NM
    if len(set(diameters)) < len(means) or not all(lowest <= d <= highest for d in diameters):
        return "each bin needs a diameter of its own, as in D=10.0 nm. Mend the header."
    return None


def with_spectrum(
    recording: Recording,
    header: Header,
    bins: Mapping[str, Column],
    statuses: Mapping[str, Sequence[str]],
    spec: SourceSpec,
) -> Recording:
    """The recording with the means of its bins. A scan is flagged if a bin that has a value is."""
    means = {name: column for name, column in bins.items() if is_mean(header, column)}
    if objection := _objection(header, list(means.values())):
        return replace(recording, spectrum_refusal=objection)
    sheet = recording.sheet
    names = sorted(means, key=lambda name: _diameter_nm(means[name]))
    rows = list(zip(*map(sheet.cells, names), strict=True))
    values = read_matrix(rows, names, sheet.lines, decimal=".", delimiter=" ", missing=spec.missing)
    status = []
    for row, cells in enumerate(rows):
        texts = {statuses[name][row] for name, cell in zip(names, cells, strict=True) if cell} - {""}
        status.append(", ".join(sorted({flag for text in texts for flag in text.split(", ")})))
    instrument = header.tag(means[names[0]], "instrument type")
    kind = next((kind for pattern, kind in _DIAMETERS.items() if re.search(pattern, instrument)), None)
    diameter_nm = np.array([_diameter_nm(means[name]) for name in names], dtype=np.float64)
    spectrum = Spectrum(
        diameter_nm,
        *bin_limits(diameter_nm),
        values,
        "dN/dlogDp in 1/cm3",
        np.ones(len(names)),
        (spec.spectrum and spec.spectrum.diameter) or kind,
        status=status,
    )
    return replace(recording, spectrum=spectrum)
