"""Offers of monitors and networks: a variable is given only with a unit that suits it, and only once."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ingest.cells.names import plain_spelling
from ingest.series.recording import Offer

_MASS = r"[munp]?g(/m\^?3| m-3)"
_GAS = rf"{_MASS}|pp[bmt]v?|[nu]mol/mol"
_GASES = ("nox", "no", "no2", "co", "co2", "o3", "so2", "nh3", "ch4", "n2o", "benzene", "toluene")
_UNITS = {
    **dict.fromkeys(_GASES, _GAS),
    **dict.fromkeys(("ldv", "hdv", "vehicles"), "veh/h"),
    **dict.fromkeys(("wind_speed", "traffic_speed"), "m/s|ms-1|m s-1|km/hr?|mph|knots"),
    "pn": r"[1#]/cm\^?3|cm-3",
    "wind_direction": "deg(rees)?|°",
    "temperature": "(deg ?|°)?[cf]|k",
    "relative_humidity": "%",
    "pressure": "[hk]?pa|mbar",
    "precipitation": "mm(/hr?)?",
}
_RESPELLED = {
    r"([munp]?g)(?:\.?m-3|/m-3)": r"\1/m3",
    r"[^\x00-\x7f]+g/m3": "ug/m3",  # A micro sign from another code page.
    r"met(?:er|re)s?/sec(?:ond)?|m/sec": "m/s",
}


def _spelled(unit: str) -> str:
    with suppress(UnicodeError):  # UTF-8 that was opened as Windows text and saved again.
        unit = unit.encode("cp1252").decode()
    for pattern, spelling in _RESPELLED.items():
        if match := re.fullmatch(pattern, plain_spelling(unit)):
            return match.expand(spelling)
    return unit


def offer(name: str, unit: str | None, variable: str | None = None, station: str | None = None) -> Offer:
    """A series, with its unit spelled as a study accepts it. An unsuitable unit cancels `variable`."""
    unit = _spelled(unit) if unit else None
    suits = variable and unit and re.fullmatch(_UNITS.get(variable, _MASS), plain_spelling(unit))
    return Offer(name, unit, variable if suits else None, station=station)


def without_rivals(offers: Sequence[Offer]) -> list[Offer]:
    """The offers, with a variable taken from all of those that would give it to the same station."""
    claims = Counter((one.station, one.variable) for one in offers)
    return [one if claims[one.station, one.variable] == 1 else replace(one, variable=None) for one in offers]


def bracketed_unit(name: str) -> str | None:
    """What stands in brackets at the end of a column's name."""
    match = re.search(r"[\[(]([^\[\]()]+)[\])]$", name)
    return match[1].strip() if match else None
