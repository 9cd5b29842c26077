"""A quantity's name to its species, size window and mode."""

import re
import unicodedata
from dataclasses import dataclass

SIZED = ("pn", "pa", "pv", "pm")

_OTHER_SPELLINGS = {"pm25": "pm2_5", "pm1_0": "pm1", "ebc": "bc", "black_carbon": "bc"}
_SIZE = r"\d+(?:[p.]\d+)?"
_SPACED_FRACTION = re.compile(r"^pm (?=(?:1|2[.,]5|10) ?[–-] ?(?:1|2[.,]5|10)$)")  # Its limits are in um.


@dataclass(frozen=True)
class Quantity:
    """What a name says. pn_7 is all above 7 nm."""

    species: str
    size_min_nm: float | None = None
    size_max_nm: float | None = None
    mode_number: int | None = None


def parse_quantity(text: str) -> Quantity:
    """Read a name such as nox, PM2.5, pn_18_100 or pn_mode1. The error goes on from the name."""
    name = _SPACED_FRACTION.sub("pm", unicodedata.normalize("NFKC", text).lower())
    name = re.sub(r"[\s_–-]+", "_", name)
    if mode := re.fullmatch(r"pn_mode_?([1-9])", name):
        return Quantity("pn", mode_number=int(mode[1]))
    # pm_10 is PM10, not the mass above 10 nm.
    name = re.sub(r"^pm_(?=(?:10|1|4|2[.,_]?5)(?:$|_[a-z]))", "pm", name)
    if sized := re.fullmatch(rf"(p[navm])_({_SIZE})(?:_({_SIZE}))?", name):
        lower, upper = (float(size.replace("p", ".")) if size else None for size in sized.groups()[1:])
        return Quantity(sized[1], lower, upper)
    name = re.sub(r"(?<=\d)[.,](?=\d)", "_", name)
    name = _OTHER_SPELLINGS.get(name, name)
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name) or re.match(r"p[nav][_\d]|pm_(mode|\d)", name):
        raise ValueError(
            "is not a quantity's name. Use a species such as pn, nox, pm2_5 or sb, a size range in nm such "
            "as pn_18_100, or a number mode such as pn_mode1."
        )
    return Quantity(name)
