"""Lengths of time as people write them."""

import re

HOUR_S = 3600
DAY_S = 86400

_UNIT_S = {
    **dict.fromkeys(("s", "sec", "second"), 1),
    **dict.fromkeys(("m", "min", "minute"), 60),
    **dict.fromkeys(("h", "hr", "hour"), HOUR_S),
    **dict.fromkeys(("d", "day"), DAY_S),
}


def parse_duration(text: str) -> int:
    """Whole seconds in a duration such as '10min', '1 h' or '1d'."""
    match = re.fullmatch(r"(\d{1,6}(?:\.\d+)?)\s*([a-z]+?)s?", text.strip().lower())
    seconds = float(match[1]) * _UNIT_S.get(match[2], 0) if match else 0.0
    if seconds < 1 or not seconds.is_integer():
        raise ValueError(f"'{text}' is not a duration in whole seconds. Write it like 10min, 1h or 1d.")
    return int(seconds)


def format_duration(seconds: float) -> str:
    """A duration in the largest unit that divides it."""
    for name, size in (("d", DAY_S), ("h", HOUR_S), ("min", 60)):
        if seconds >= size and seconds % size == 0:
            return f"{seconds / size:g} {name}"
    return f"{seconds:g} s"
