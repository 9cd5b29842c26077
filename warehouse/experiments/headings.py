"""A column's heading to its name and its unit."""

import re
import unicodedata

from ingest.cells.names import plain_spelling
from warehouse.study.units import is_unit, scale_to

_BRACKETED = re.compile(r"(.*?\S)[ _]*[(\[]([^()\[\]]+)[)\]]")
_HAS_NUMBER = re.compile(r"\d.*[-–_ ].*\d|^\d")
_UNIT_LIKE = re.compile(r"[/%]|(?<![a-z])([munpk]?g[ _.]?c?m|pp[bm])(?![a-z])")


def plain_name(text: str) -> str:
    """A name in lower case, with _ for all else than letters and digits: PM2.5 is pm2_5."""
    name = "_".join(re.findall(r"[^\W_]+", plain_spelling(text)))
    return {"pm25": "pm2_5"}.get(name, name)


def hints_at_a_unit(name: str) -> bool:
    """Whether a name may still hold a unit, so that the table's own must not be assumed."""
    return bool(_UNIT_LIKE.search(unicodedata.normalize("NFKC", name).lower()))


def _trailing_unit(heading: str) -> tuple[str, str] | None:
    """The longest unit after a space, comma, slash or underscore. In the last, _ may stand for /."""
    for gap in re.finditer(r"(?<=\S)(?: in |[ _,/]+)(?=[^\d\s]|1/)", heading):
        name, tail = heading[: gap.start()], heading[gap.end() :]
        if re.search(r"[ _][muμnpk]?g$", name):  # The rest is only the end of an unknown unit.
            break
        unit = tail.replace("_per_", "/").replace("_", "/")
        if (len(unit) > 1 or unit in "mg%") and is_unit(re.sub("/wheel$", "", unit, flags=re.IGNORECASE)):
            return name, unit
    return None


def split_heading(heading: str) -> tuple[str, str | None]:
    """The name and the unit of 'Zn (ng/m3)', 'Zn ng/m3' or 'Zn_ng_m3'. In '1-2.5 um' the size is the name."""
    heading = " ".join(unicodedata.normalize("NFKC", heading).split())
    bracketed = _BRACKETED.fullmatch(heading)
    found = (bracketed[1], bracketed[2].strip()) if bracketed else _trailing_unit(heading)
    if found is None or (_HAS_NUMBER.search(found[0]) and scale_to("m", found[1])):
        return heading, None
    return found
