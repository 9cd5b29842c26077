"""A file of concentrations and one of uncertainties, as EPA PMF takes them, checked against each other."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ingest.cells.names import same_unit
from ingest.cells.sheet import fold
from ingest.errors import InputError, did_you_mean, quoted
from ingest.tables.species_table import SpeciesTable, read_species_table
from ingest.time.stamps import read_stamps

FloatArray = NDArray[np.float64]

_SMALLEST_UNCERTAINTY = 1e-30  # Its weight must not overflow.


@dataclass(frozen=True)
class Equation:
    """What an equation-based uncertainty file gives for each species."""

    detection_limits: FloatArray
    error_fractions: FloatArray


@dataclass(frozen=True)
class PmfData:
    """Samples by species, with NaN for no value."""

    file: str
    samples: list[str]
    species: list[str]
    units: list[str]
    values: FloatArray
    uncertainties: FloatArray | Equation
    warnings: list[str]


def _in_order_of(conc: SpeciesTable, unc: SpeciesTable) -> SpeciesTable:
    for one, other in ((conc, unc), (unc, conc)):
        known = set(map(fold, other.species))
        if absent := next((name for name in one.species if fold(name) not in known), None):
            raise InputError(
                f"there is no column {quoted(absent)}, which {one.file} has."
                f"{did_you_mean(absent, other.species)} Both files need the same species.",
                file=other.file,
                line=other.header_line,
            )
    position = {fold(name): j for j, name in enumerate(unc.species)}
    order = [position[fold(name)] for name in conc.species]
    units = [unc.units[j] for j in order]
    for name, unit, other_unit in zip(conc.species, conc.units, units, strict=True):
        if unit and other_unit and not same_unit(unit, other_unit):
            raise InputError(
                f"{quoted(name)} is in {other_unit} here, and in {unit} in {conc.file}. Convert one of them.",
                file=unc.file,
                line=unc.header_line,
            )
    return replace(unc, species=conc.species, units=units, values=unc.values[:, order])


def _clock_readings(table: SpeciesTable) -> list[list[int]]:
    """The stamps under each order of day and month that fits. They are only compared, so either will do."""
    readings = []
    for order in (None, "dmy", "mdy"):
        with suppress(InputError):
            readings.append(read_stamps(table.times, table.lines, order, None).clock.tolist())
    return readings


def _agreeing_rows(one: Sequence[object], other: Sequence[object]) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(one), len(other)))


def _check_samples(conc: SpeciesTable, unc: SpeciesTable) -> None:
    n_shared = min(len(conc.lines), len(unc.lines))
    for ours, theirs in ((conc.times, unc.times), (conc.ids, unc.ids)):
        row = _agreeing_rows(ours, theirs) if ours and theirs else n_shared
        if row < n_shared and ours is conc.times:
            readings = _clock_readings(unc)
            row = max([row, *(_agreeing_rows(a, b) for a in _clock_readings(conc) for b in readings)])
        if row < n_shared:
            raise InputError(
                f"the sample is {quoted(theirs[row])}, but {quoted(ours[row])} in line {conc.lines[row]} of "
                f"{conc.file}. Both files need the same samples in the same order.",
                file=unc.file,
                line=unc.lines[row],
            )
    for longer, shorter in ((conc, unc), (unc, conc)):
        if len(longer.lines) > n_shared:
            raise InputError(
                f"this is sample {n_shared + 1}, but {shorter.file} has only {n_shared}. "
                "Both files need the same samples.",
                file=longer.file,
                line=longer.lines[n_shared],
            )


def _check_no_totals(conc: SpeciesTable) -> None:
    """Among dated samples, a row whose date has no digit is a sum or a mean."""
    undated = [row for row, text in enumerate(conc.times) if not any(map(str.isdigit, text))]
    if undated:
        raise InputError(
            f"the row has values, but {quoted(conc.times[undated[0]])} for a date. "
            "Give it a date, or remove it if it is no sample.",
            file=conc.file,
            line=conc.lines[undated[0]],
        )


def _refuse(table: SpeciesTable, wrong: NDArray[np.bool_], what: str, remedy: str) -> None:
    if wrong.any():
        row, column = np.argwhere(wrong)[0]
        value = table.values[row, column]
        raise InputError(
            f"the {what} of {quoted(table.species[column])} is "
            f"{'missing' if np.isnan(value) else f'{value:g}'}. {remedy}",
            file=table.file,
            line=table.lines[row],
        )


def _equation(unc: SpeciesTable, is_used: NDArray[np.bool_]) -> Equation:
    limits, percent = unc.values
    nowhere = np.zeros_like(is_used)
    too_small = ~(limits >= _SMALLEST_UNCERTAINTY)
    _refuse(unc, np.array([too_small & is_used, nowhere]), "detection limit", "Give one above zero.")
    _refuse(unc, np.array([nowhere, ~(percent >= 0) & is_used]), "error", "Give it in percent, such as 10.")
    if 0 < percent[is_used].max(initial=0) < 1:
        raise InputError(
            "every error is below 1, but this row is in percent. Write 10 for a tenth.",
            file=unc.file,
            line=unc.lines[1],
        )
    return Equation(np.where(too_small, np.nan, limits), np.where(percent >= 0, percent / 100, np.nan))


def _matrix(conc: SpeciesTable, unc: SpeciesTable, is_used: NDArray[np.bool_]) -> FloatArray:
    _check_samples(conc, unc)
    is_valid = unc.values >= _SMALLEST_UNCERTAINTY
    is_needed = ~np.isnan(conc.values) & is_used
    if (is_copy := ((conc.values == unc.values) | ~is_needed).all(axis=0) & is_used).any():
        raise InputError(
            f"column {quoted(conc.species[is_copy.argmax()])} is the same as in {conc.file}. Check that this "
            "is the file of uncertainties, and leave out a column that is no species with --bad.",
            file=unc.file,
            line=unc.header_line,
        )
    remedy = "Give one above zero, or mark the concentration as missing."
    _refuse(unc, is_needed & ~is_valid, "uncertainty", remedy)
    return np.where(is_valid, unc.values, np.nan)


def read_pair(
    concentrations: Path,
    uncertainties: Path,
    *,
    missing: Sequence[str] = (),
    decimal: str | None = None,
    ignore: Sequence[str] = (),
) -> PmfData:
    """Read both files. Species are matched by name; those in `ignore` need no uncertainty.

    An uncertainty file of two rows is equation-based: detection limits, then errors in percent.
    """
    conc = read_species_table(concentrations, missing, decimal)
    unc = _in_order_of(conc, read_species_table(uncertainties, missing, decimal))
    _check_no_totals(conc)
    is_used = np.array([fold(name) not in map(fold, ignore) for name in conc.species])
    if (is_empty := np.isnan(conc.values).all(axis=0) & is_used).any():
        raise InputError(
            f"column {quoted(conc.species[is_empty.argmax()])} has no value. Leave it out with --bad.",
            file=conc.file,
            line=conc.header_line,
        )
    warnings = conc.notes + unc.notes
    has_values = ~np.isnan(conc.values[:, is_used]).all(axis=1) | ~is_used.any()
    given: FloatArray | Equation
    if len(unc.lines) == 2 and not any(map(str.isdigit, "".join(unc.times))):
        given = _equation(unc, is_used)
    else:
        given = _matrix(conc, unc, is_used)[has_values]
        if (given > np.abs(conc.values[has_values])).mean() > 0.8:
            warnings.append("most uncertainties exceed their values. Check the order and units of the files.")
    if not has_values.all():
        warnings.append(
            f"{conc.file}: samples with no value are left out: {(~has_values).sum()}, "
            f"the first in line {conc.lines[has_values.argmin()]}."
        )
    names = [" ".join(parts) for parts in zip(*filter(None, (conc.ids, conc.times)), strict=True)]
    if n_repeats := len(names) - len(set(names)):
        warnings.append(f"{conc.file}: rows that repeat a date or name count as samples: {n_repeats}.")
    names = names or [str(row + 1) for row in range(len(conc.lines))]
    samples = [names[row] for row in np.flatnonzero(has_values)]
    return PmfData(conc.file, samples, conc.species, conc.units, conc.values[has_values], given, warnings)
