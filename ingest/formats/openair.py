"""A table in the convention of the R package openair: a column `date`, and names in lower case."""

from dataclasses import replace

from ingest.files.content import Content
from ingest.formats import table
from ingest.formats.parts.station_offers import offer, without_rivals
from ingest.series.recording import Format, Offer, Recording

_VARIABLES = {
    **{name: name for name in ("nox", "no2", "no", "o3", "so2", "co", "pm10", "pm1")},
    "pm25": "pm2_5",
    "pm2.5": "pm2_5",
    "ws": "wind_speed",
    "wd": "wind_direction",
    "air_temp": "temperature",
    "rh": "relative_humidity",
}
_UNITS = {"ws": "m/s", "wd": "deg"}  # The convention leaves all other units open.


def recognises(content: Content) -> bool:
    """Whether a header has `date` and two of openair's names, spelled as openair needs them."""
    return any("date" in cells and len(_VARIABLES.keys() & cells) > 1 for _, cells in content.head)


def _known(found: Offer) -> Offer:
    name = (found.column or found.name).lower()
    unit, variable = found.unit or _UNITS.get(name), _VARIABLES.get(name)
    if unit and (suited := offer(name, unit, variable)).unit == unit:
        return replace(found, unit=unit, variable=suited.variable)
    return found if unit else replace(found, variable=variable)


def read(content: Content) -> list[Recording]:
    """The table as any other, with the variables and units that the convention gives."""
    return [
        replace(recording, offers=without_rivals([_known(found) for found in recording.offers]))
        for recording in table.read(content)
    ]


FORMAT = Format("openair", "openair table", recognises, read, is_fallback=True)
