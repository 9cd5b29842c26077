"""The species of road dust that the models know."""

import re
import unicodedata
from functools import cache

from warehouse.project import seed

_OTHER_NAMES = {"nitrate": "no3", "sulfate": "so4", "sulphate": "so4", "ammonium": "nh4", "chloride": "cl"}
_OTHER_NAMES |= {"so42": "so4", "co32": "co3", "po43": "po4", "ca2": "ca", "mg2": "mg"}  # With their charge.
_OTHER_NAMES |= {"iron": "fe", "zinc": "zn"}


@cache
def _rows() -> dict[str, dict[str, str]]:
    return {row["species"].lower(): row for row in seed("dust_species")}


def known_species() -> list[str]:
    """Every species, as chemists write it."""
    return [row["species"] for row in _rows().values()]


def species_named(text: str) -> str | None:
    """The species in lower case, whatever its case, spacing, subscripts and charge."""
    name = re.sub(r"[\s_^+−–-]", "", unicodedata.normalize("NFKC", text).lower())
    name = _OTHER_NAMES.get(name, name)
    return name if name in _rows() else None


def substance_of(species: str) -> str:
    """What a species measures. Two columns of one substance would count it twice."""
    return _rows()[species]["element"] or {"oc": "om"}.get(species, species)


def element_symbol(text: str) -> str:
    """An element's symbol as chemists write it."""
    row = _rows().get(text.strip().lower())
    if row is None or row["species"] != row["element"]:
        raise ValueError(f"'{text}' is not the symbol of an element that Kerbline knows. Use one like Al.")
    return row["element"]


def has_crust_value(symbol: str) -> bool:
    """Whether the packaged crust has an element."""
    return bool(_rows()[symbol.lower()]["crust_ppm"])
