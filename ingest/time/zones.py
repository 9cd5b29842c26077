"""Time zones: IANA names and fixed offsets."""

import re
from datetime import timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from ingest.errors import did_you_mean

# In the zone database these follow summer time; in a station's logbook they usually mean they do not.
_TWO_MEANINGS = {"wet": "UTC", "cet": "+01:00", "met": "+01:00", "eet": "+02:00"}
_MAX_OFFSET_S = 14 * 3600


def offset_seconds(text: str) -> int | None:
    """Seconds east of Greenwich for 'UTC', 'Z', '+01:00' or 'UTC+1'; None for anything else."""
    text = text.strip().upper().replace("−", "-")
    if text in ("UTC", "GMT", "Z"):
        return 0
    match = re.fullmatch(r"(?:UTC|GMT)? ?([+-])(\d{1,2}):?([0-5]\d)?", text)
    if not match:
        return None
    seconds = int(match[2]) * 3600 + int(match[3] or 0) * 60
    if seconds > _MAX_OFFSET_S:
        return None
    return -seconds if match[1] == "-" else seconds


@cache
def _zone_names() -> dict[str, str]:
    # 'localtime' is the machine's own zone, which no result may depend on.
    return {name.casefold(): name for name in available_timezones() - {"localtime", "Factory"}}


def parse_zone(text: str) -> tzinfo:
    """The zone that an IANA name or a fixed offset stands for."""
    offset = offset_seconds(text)
    if offset is not None:
        return timezone(timedelta(seconds=offset))
    folded = text.strip().casefold()
    if folded in _TWO_MEANINGS:
        raise ValueError(
            f"'{text}' can mean a clock with or without summer time. Write \"{_TWO_MEANINGS[folded]}\" "
            "for a clock that never changes, or a name such as Europe/Zurich for one that does."
        )
    names = _zone_names()
    if folded not in names:
        raise ValueError(
            f"'{text}' is not a time zone.{did_you_mean(text, names.values())} "
            'Give a name such as Europe/Zurich, UTC, or an offset such as "+01:00".'
        )
    return ZoneInfo(names[folded])
