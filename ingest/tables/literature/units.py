"""Units of emission factors as papers print them, to Kerbline's units."""

import re
from decimal import Decimal

from ingest.cells.names import plain_spelling
from ingest.tables.literature.numbers import with_carets

_MASS_MG = {"pg": "1e-9", "ng": "1e-6", "ug": "1e-3", "mg": "1", "g": "1e3", "kg": "1e6"}
_LENGTH_M = {"nm": "1e-9", "um": "1e-6", "mm": "1e-3", "cm": "1e-2", "m": "1"}
# What is emitted, by symbol and power: Kerbline's unit for it, and how many of those.
_AMOUNTS = {
    **{(symbol, 1): ("mg", Decimal(size)) for symbol, size in _MASS_MG.items()},
    **{(symbol, 2): ("m2", Decimal(size) ** 2) for symbol, size in _LENGTH_M.items()},
    **{(symbol, 3): ("cm3", (Decimal(size) * 100) ** 3) for symbol, size in _LENGTH_M.items()},
    **{(symbol, 1): ("1", Decimal(1)) for symbol in ("#", "particles", "particle", "part", "pt", "p", "n")},
}
_PER = {
    **dict.fromkeys(("km", "vkm", "vkt", "kilometre", "kilometer"), ("km", Decimal(1))),
    **dict.fromkeys(("mi", "mile"), ("km", Decimal("1.609344"))),
    "m": ("km", Decimal("0.001")),
    "kg": ("kg", Decimal(1)),
}
_VEHICLES = ("veh", "vehicle", "vehicles", "car", "ldv", "hdv")
_POWER_OF_TEN = re.compile(
    r"(?:(?:1 ?)?[x×*] ?)?(?:10 ?\^ ?([+-]?\d\d?)|10(-\d\d?)|(?:1(?:[.,]0+)?)?e([+-]?\d\d?))(?![.,]?\d)"
)
_TERM = re.compile(r"(?:[ .·⋅*×-]|x )*(?:(/)|(#|[a-z]+)\.?(?: ?\^?(-?[1-3]))?(?!\d))")

_EXAMPLES = {
    "1": "10^14 particles/km or 1/kg fuel",
    "m2": "m2/km or cm2/km",
    "cm3": "cm3/km",
    "mg": "mg/km, g/km or mg/kg fuel",
}
_AMOUNT_OF = {"pn": "1", "pa": "m2", "active_surface": "m2", "pv": "cm3"}
_UNITS = ("mg/km", "1/km", "m2/km", "cm3/km", "mg/kg", "1/kg")


def _spelling(unit: str) -> str:
    text = plain_spelling(with_carets(unit))
    text = re.sub(
        r"(?<=kg)[ _-]*\(?(?:of )?fuel\)?|(?<=kg-1) (?:of )?fuel|(?<=kg\^-1) (?:of )?fuel", "", text
    )
    text = re.sub(r"\bper\b", "/", re.sub(r"[()\[\]{}]", "", re.sub(r"(?<=[a-z\d#])\(", " (", text)))
    return " ".join(text.split())


def _terms(text: str) -> list[tuple[str, int]] | None:
    """Symbols with their powers. All that follows a slash is below the line, as in g/veh km."""
    terms, is_below, at = [], False, 0
    while at < len(text):
        if not (match := _TERM.match(text, at)):
            return None
        at = match.end()
        if match[1]:
            is_below = True
            continue
        power = int(match[3] or 1)
        if is_below and power < 0:
            return None
        terms.append((match[2], -power if is_below else power))
    return terms


def _parse(unit: str) -> tuple[str, Decimal] | None:
    text, scale = _spelling(unit), Decimal(1)
    if ten := _POWER_OF_TEN.match(text):
        text, scale = text[ten.end() :], Decimal(10) ** int(next(filter(None, ten.groups())))
    else:
        text = re.sub(r"^1(?= ?/| [a-z])", "", text)
    terms = [term for term in _terms(text.strip()) or [] if not (term[0] in _VEHICLES and term[1] == -1)]
    amounts = [_AMOUNTS.get(term) for term in terms if term[1] > 0] or [_AMOUNTS["#", 1]]
    pers = [_PER.get(symbol) if power == -1 else None for symbol, power in terms if power < 0]
    if len(amounts) != 1 or len(pers) != 1 or amounts[0] is None or pers[0] is None:
        return None
    return f"{amounts[0][0]}/{pers[0][0]}", scale * amounts[0][1] / pers[0][1]


def factor_unit(printed: str, species: str | None) -> tuple[str, float]:
    """Kerbline's unit for a printed one, and the scale to it. The error goes on from the unit's text."""
    parsed = _parse(printed)
    amount = _AMOUNT_OF.get(species or "", "mg")
    if parsed is None or parsed[0] not in _UNITS:
        if lost := re.match(r"[x×]? ?10e?(\d\d?)\b", printed):
            raise ValueError(f"has no clear power of ten. If it is 10^{lost[1]}, write that.")
        raise ValueError(f"is not a unit of an emission factor. Use one like {_EXAMPLES[amount]}.")
    if species and parsed[0].split("/")[0] != amount:
        others = " Number, surface and volume are the quantities pn, pa and pv." if amount == "mg" else ""
        raise ValueError(f"does not fit {species}. Use one like {_EXAMPLES[amount]}.{others}")
    return parsed[0], float(parsed[1])
