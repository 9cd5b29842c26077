"""What the readers of particle instruments share: weightings, series, and dates in names."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

import numpy as np

from ingest.cells.numbers import Cells
from ingest.cells.sheet import Sheet, fold
from ingest.cells.sheet_numbers import sheet_matrix
from ingest.errors import quoted
from ingest.files.content import Content
from ingest.series.block import data_rows, stamp_texts
from ingest.series.recording import FloatArray, Offer
from ingest.time.dates import FIRST_YEAR, LAST_YEAR

# How Windows programs print a statistic of no particles.
NO_NUMBER = ("1.#inf", "-1.#inf", "1.#ind", "-1.#ind", "1.#qnan", "-1.#qnan", "-nan(ind)", "inf", "-inf")

# For each weighting: its letter, the power of the diameter, and a sphere's factor.
_WEIGHTS = {
    "number": ("N", 0, 1.0),
    "diameter": ("D", 1, 1.0),
    "surface": ("S", 2, np.pi),
    "volume": ("V", 3, np.pi / 6),
    "mass": ("M", 3, np.pi / 6),
}
_NANO_PER = {"n": 1.0, "u": 1e3, "m": 1e6}
_NG_M3_PER_NM3_CM3 = 1e-6  # At a density of 1 g/cm3.


class UnconvertibleError(Exception):
    """A size distribution that cannot be turned into number. The message says why, and what to do."""


@dataclass(frozen=True)
class Weighting:
    """What a size distribution sums over its particles, and in which unit."""

    name: str
    prefix: str = "n"

    @property
    def letter(self) -> str:
        """The N of dN/dlogDp."""
        return _WEIGHTS[self.name][0]

    @property
    def unit(self) -> str:
        """The unit of a sum over bins."""
        units = {"number": "1/cm3", "diameter": "{}m/cm3", "surface": "{}m2/cm3", "volume": "{}m3/cm3"}
        return units.get(self.name, "{}g/m3").format(self.prefix)

    def per_particle(self, diameter_nm: FloatArray, density_g_cm3: FloatArray | float = 1.0) -> FloatArray:
        """What one sphere per cm3 adds to the sum: 1, d, pi d^2, pi d^3 / 6, or that times the density."""
        _, power, shape = _WEIGHTS[self.name]
        if self.name == "mass":
            return shape * diameter_nm**power * density_g_cm3 * _NG_M3_PER_NM3_CM3 / _NANO_PER[self.prefix]
        return shape * (diameter_nm / _NANO_PER[self.prefix]) ** power


def weighting(name: str, unit: str) -> Weighting:
    """The weighting of this name and unit. Code pages garble the unit's powers and its micro sign."""
    kind = next((kind for kind in _WEIGHTS if fold(name).replace("area", "surface").startswith(kind)), None)
    spelt = re.sub(r"^[^\x00-\x7f]+|^\?+", "u", fold(unit))
    if kind == "number" and re.match(r"(#|1|p|particles)?/c[mc]|cm-3|$", spelt):
        return Weighting(kind)
    match = re.match(r"([num])g/m" if kind == "mass" else r"([num])m[^/]*/c[mc]", spelt)
    if kind is None or kind == "number" or match is None:
        raise UnconvertibleError(
            f"it holds {quoted(name)} in {quoted(unit)}, which cannot be converted to number. "
            "Export it again as number."
        )
    return Weighting(kind, match[1])


def bracketed(name: str) -> str:
    """The unit in the brackets that end a name, or ''."""
    match = re.search(r"\(([^()]+)\)$", name)
    return match[1].strip() if match else ""


def numbers(sheet: Sheet, positions: Sequence[int], content: Content) -> FloatArray:
    """These columns of a sheet, rows by columns."""
    missing = [*content.spec.missing, *NO_NUMBER]
    return sheet_matrix(sheet, np.arange(len(sheet.rows)), positions, content.spec.decimal, missing)


def total_ratio(per_bin: FloatArray, total: FloatArray) -> FloatArray:
    """Each row's sum over the instrument's total. NaN where there is no total, or nothing to compare."""
    summed = np.where(np.isnan(per_bin).all(axis=1), np.nan, np.nansum(per_bin, axis=1))
    return np.asarray(summed / np.where(total == 0, np.nan, total))


def dated_rows(sheet: Sheet, stamps: Sequence[str], bins: Sequence[int], notes: list[str]) -> Sheet:
    """The sheet without the rows that hold no scan, such as a summary below the table."""
    is_scan = data_rows(sheet, stamp_texts(sheet, stamps), [sheet.header[at] for at in bins], notes)
    return sheet.taking(np.flatnonzero(is_scan))


def numeric_offers(sheet: Sheet, skipped: Collection[int], content: Content) -> Iterator[Offer]:
    """Each column of numbers that has a name of its own, with the unit in its brackets."""
    uses = Counter(map(fold, sheet.header))
    for at, name in enumerate(sheet.header):
        if at in skipped or not name or uses[fold(name)] > 1:
            continue
        cells = Cells(list({row[at] for row in sheet.rows}), [*content.spec.missing, *NO_NUMBER])
        if cells.is_number.any() and (cells.is_number | cells.blank | cells.coded).all():
            yield Offer(name, bracketed(name) or None)


def dates_in(path: str, orders: Sequence[str]) -> set[date]:
    """Every date that the last part of a path can mean, in any of these orders, such as 'ymd'."""
    name, found = re.split(r"[\\/]", path)[-1], set()
    for order in orders:
        for digits in (2, 4):
            fields = [rf"(?P<{part}>\d{{{digits if part == 'y' else 2}}})" for part in order]
            layout = rf"(?<!\d){fields[0]}(?P<gap>[-_. ]?){fields[1]}(?P=gap){fields[2]}(?!\d)"
            for match in re.finditer(layout, name):
                year = int(match["y"])
                if digits == 2:
                    year += 2000 if year < 70 else 1900
                with suppress(ValueError):
                    found.add(date(year, int(match["m"]), int(match["d"])))
    return {day for day in found if FIRST_YEAR <= day.year <= LAST_YEAR}
