"""One row of a literature file to a row of raw.literature."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar

import holidays

from ingest.errors import did_you_mean, quoted
from ingest.tables.literature.columns import REQUIRED
from ingest.tables.literature.numbers import NumberReader, last_digit
from ingest.tables.literature.quantities import SIZED, Quantity, parse_quantity
from ingest.tables.literature.units import factor_unit

Row = dict[str, Any]
Parsed = TypeVar("Parsed")


@dataclass(frozen=True)
class _Words:
    """The words that a column takes, each with its other spellings."""

    spellings: Mapping[str, str]

    def __call__(self, text: str) -> str:
        given = re.sub(r"[\W_]", "", text.lower())
        for word, others in self.spellings.items():
            if given in (word.replace("_", ""), *others.split()):
                return word
        hint = did_you_mean(text, self.spellings)
        raise ValueError(f"is not known.{hint} Use one of {', '.join(self.spellings)}.")


_CLASS = _Words(
    {
        "fleet": "mixed mixedfleet all",
        "ldv": "light lightduty ldvs",
        "hdv": "heavy heavyduty hdvs hgv",
    }
)
_SETTING = _Words(
    {"street_canyon": "canyon"}
    | dict.fromkeys(("urban_road", "highway", "motorway", "tunnel", "laboratory"), "")
)
_KIND = _Words(
    {
        "ci95": "95ci",
        "standard_error": "se sem",
        "standard_deviation": "sd std",
        "propagated": "",
        "unstated": "",
    }
)
_TRUTH = _Words({"true": "yes y t 1 wahr vrai", "false": "no n f 0 falsch faux"})


@cache
def _countries() -> frozenset[str]:
    return frozenset(code for code in holidays.list_supported_countries() if len(code) == 2)


def _country(text: str) -> str:
    code = "GB" if text.upper() == "UK" else text.upper()
    if code not in _countries():
        raise ValueError("is not a country code. Use two letters, such as CH.")
    return code


class _RowReader:
    """Reads a row's cells, and notes every mistake in place of stopping at the first."""

    def __init__(self, cells: Mapping[str, str], numbers: NumberReader) -> None:
        self.cells, self.numbers = cells, numbers
        self.problems: list[str] = []

    def read(self, name: str, parse: Callable[[str], Parsed]) -> Parsed | None:
        try:
            return parse(self.cells[name]) if self.cells[name] else None
        except ValueError as error:
            self.problems.append(f"{name} {quoted(self.cells[name])} {error}")
            return None

    def text(self, name: str) -> str | None:
        return unicodedata.normalize("NFC", self.cells[name]) or None

    def within(self, name: str, lowest: float, highest: float) -> float | None:
        def parse(text: str) -> float:
            if not lowest <= (number := float(self.numbers.read(text))) <= highest:
                raise ValueError(f"is not from {lowest:.10g} to {highest:.10g}. Check it and its unit.")
            return number

        return self.read(name, parse)

    def share(self, text: str) -> float:
        share = self.numbers.read(text.rstrip("% ")) / (100 if text.endswith("%") else 1)
        if not 0 <= share <= 1:
            raise ValueError("is not a share. Write a fraction such as 0.1, or a percentage as 10 %.")
        return float(share)

    def year(self, text: str) -> int:
        if not re.fullmatch(r"(19|20)\d\d([.,]0+)?", text):
            raise ValueError("is not a year. Give the one in which most was measured, such as 2018.")
        return int(text[:4])

    def margin(self, text: str) -> Decimal:
        if text.endswith("%"):
            raise ValueError("is relative. Give it in the unit of the value.")
        if (number := self.numbers.read(re.sub(r"^(±|\+/-) ?", "", text))) < 0:
            raise ValueError("is negative. Give the half-width, in the unit of the value.")
        return number

    def window(self, quantity: Quantity) -> Row:
        window: Row = {}
        for name in ("size_min_nm", "size_max_nm"):
            named, stated = getattr(quantity, name), self.within(name, 0.5, 1e6)
            if None not in (named, stated) and named != stated:
                self.problems.append(f"{name} is {stated:g}, but the quantity says {named:g}. Correct one.")
            window[name] = stated if named is None else named
        lower, upper = window.values()
        if quantity.species not in SIZED:
            if lower or upper:
                self.problems.append(
                    f"{quantity.species} has no size window; only {', '.join(SIZED)} do. "
                    "Leave the sizes empty."
                )
        elif lower is None:
            if quantity.mode_number is None and not self.cells["size_min_nm"]:
                self.problems.append(
                    f"{quantity.species} cannot be compared without its smallest size. "
                    f"Give size_min_nm, or a name such as {quantity.species}_10_700."
                )
        elif not 0.5 <= lower < (upper or 1e6) <= 1e6 or upper == 0:
            self.problems.append(
                "the size window must rise, from at least 0.5 nm to at most 1000000 nm. Correct its limits."
            )
        return window

    def mode(self, quantity: Quantity) -> Row:
        shape = {
            "mode_diameter_nm": self.within("mode_diameter_nm", 1, 1e5),
            "mode_sigma": self.within("mode_sigma", 1.01, 5),
        }
        given = [name for name in shape if self.cells[name]]
        if quantity.mode_number and len(given) < 2:
            self.problems.append(
                "a mode needs its shape. Give mode_diameter_nm (count median) and mode_sigma (geometric)."
            )
        elif given and not quantity.mode_number:
            self.problems.append(
                f"only a mode has {given[0]}. Name the quantity pn_mode1, pn_mode2 ..., or leave it empty."
            )
        return shape | {"mode_number": quantity.mode_number}

    def uncertainty(self) -> Row:
        margin, kind = self.read("uncertainty", self.margin), self.read("uncertainty_kind", _KIND)
        if self.cells["uncertainty"] and not self.cells["uncertainty_kind"]:
            self.problems.append(
                f"the uncertainty needs its kind. Give uncertainty_kind: {', '.join(_KIND.spellings)}."
            )
        if margin is None:  # A kind may be filled down a whole column.
            return {"printed_uncertainty": None, "uncertainty_kind": None}
        return {"printed_uncertainty": float(margin), "uncertainty_kind": kind}

    def factor(self, species: str | None) -> Row:
        number = self.read("value", self.numbers.read)
        unit, scale = self.read("unit", lambda text: factor_unit(text, species)) or (None, None)
        return {
            "printed_value": self.numbers.as_printed(self.cells["value"]),
            "printed_unit": self.cells["unit"],
            "printed_number": None if number is None else float(number),
            "printed_step": None if number is None else last_digit(number),
            "unit": unit,
            "unit_scale": scale,
        }

    def site(self) -> Row:
        method = self.text("dilution_method")
        return {
            "site": self.text("site") or "unnamed",
            "country": self.read("country", _country),
            "setting": self.read("setting", _SETTING),
            "year": self.read("year", self.year),
            "speed_km_h": self.within("speed_km_h", 0, 250),
            "hdv_share": self.read("hdv_share", self.share),
            "dilution_method": method and re.sub(r"[ -]+", "_", method.lower()),
        }


def read_row(cells: Mapping[str, str], names: list[str], numbers: NumberReader) -> tuple[Row, list[str]]:
    """A row without its part and origin, and its mistakes. `names` are the columns that the file has."""
    reader = _RowReader(cells, numbers)
    if empty := [name for name in REQUIRED if name in names and not cells[name]]:
        reader.problems.append(
            f"there is nothing under {', '.join(empty)}. Fill that in, or begin the row with # to skip it."
        )
    row: Row = {
        name: reader.text(name) for name in ("reference", "citation", "variant", "printed_where", "note")
    }
    row["printed_in"] = reader.text("printed_in") or row["reference"]
    if quantity := reader.read("quantity", parse_quantity):
        row |= {"species": quantity.species} | reader.window(quantity) | reader.mode(quantity)
    row["vehicle_class"] = reader.read("vehicle_class", _CLASS)
    row |= reader.factor(row.get("species")) | reader.uncertainty() | reader.site()
    is_main = reader.read("is_main", _TRUTH)
    row["is_main"] = is_main == "true" if is_main else not row["variant"]
    return row, reader.problems
