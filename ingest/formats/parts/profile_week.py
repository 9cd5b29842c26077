"""The days and hours of a weekly profile: which row holds each hour of the week."""

import re
from collections import defaultdict

from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, UnstatedError, quoted
from ingest.spec import TimeSpec

SUNDAY, HOLIDAY = 6, 7

_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday", "holiday")
_GERMAN = ("montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag")
_GROUPS = {
    r"(work(ing)?|week)days?|werktage?": range(5),
    r"weekends?|wochenende": range(5, 7),
    r"(public|bank)?holidays?|feiertage?": range(HOLIDAY, HOLIDAY + 1),
}
_NUMBER = re.compile(r"([0-7])(?:[.,]0+)?")
_HOUR = re.compile(r"(\d\d?)(?:[.,]0+|(?::00)+)?h?([-–]\d\d?(?::[05][09])*h?)?")


def _weekday(word: str) -> int | None:
    word = word.rstrip(".").removesuffix("s")
    pairs = enumerate(zip(_NAMES, _GERMAN, strict=False))
    found = (day for day, names in pairs if any(name.lower().startswith(word) for name in names))
    return next(found, None) if len(word) >= 2 else None


def named_days(cell: str) -> list[int]:
    """The days that a name such as Tue, Mon-Fri or weekend stands for. Monday is 0."""
    text = fold(cell)
    for pattern, days in _GROUPS.items():
        if re.fullmatch(pattern, text):
            return list(days)
    ends = [_weekday(word) for word in re.split("[-–]", text, maxsplit=1)]
    first, last = ends[0], ends[-1]
    if first is None or last is None:
        return []
    return [(first + step) % 7 for step in range((last - first) % 7 + 1)]


def is_day(cell: str) -> bool:
    """Whether a cell can name or number days of the week."""
    return bool(_NUMBER.fullmatch(cell) or named_days(cell))


def _numbered_days(name: str, time: TimeSpec, numbers: set[int], line: int) -> dict[int, int]:
    """The day that each number stands for, as the source or the column's name states."""
    text = fold(time.format or name)
    stated = re.search(r"(mon|sun)(?:day)?=([01])", text) or re.search(r"(?=[01]=(mon|sun))([01])", text)
    if not stated:
        raise UnstatedError(
            f"the days under {quoted(name)} are numbers, and the week may begin on Monday or on Sunday. "
            "Write their names, or add format: monday=1 (or monday=0, sunday=1, sunday=0) under time.",
            ("time", "format"),
            "monday=0" if 0 in numbers else "monday=1",
            line=line,
        )
    first_day = 0 if stated[1] == "mon" else SUNDAY
    return {int(stated[2]) + step: (first_day + step) % 7 for step in range(7)}


def _days(sheet: Sheet, name: str, time: TimeSpec) -> list[list[int]]:
    cells = sheet.cells(name)
    numbers = {cell: int(match[1]) for cell in cells if (match := _NUMBER.fullmatch(cell))}
    numbered = _numbered_days(name, time, set(numbers.values()), sheet.lines[0]) if numbers else {}
    days = [
        [numbered[numbers[cell]]] if numbers.get(cell) in numbered else named_days(cell) for cell in cells
    ]
    if [] in days:
        raise InputError(
            f"{quoted(cells[days.index([])])} is no day of the week. Write a name such as Monday, "
            "or workday, weekend or holiday.",
            line=sheet.lines[days.index([])],
        )
    return days


def _hours(sheet: Sheet, name: str, time: TimeSpec) -> list[int]:
    """The hour in which each row starts. Hours from 1 to 24 are ends."""
    hours, has_ranges = [], False
    for cell, line in zip(sheet.cells(name), sheet.lines, strict=True):
        match = _HOUR.fullmatch(fold(cell))
        if not match or int(match[1]) > 24:
            raise InputError(f"{quoted(cell)} is not a whole hour from 0 to 24. Correct it.", line=line)
        hours.append(int(match[1]))
        has_ranges |= bool(match[2])
    says_end = time.marks == "end" if time.marks else "end" in fold(name) or (24 in hours and 0 not in hours)
    are_ends = says_end and not has_ranges
    if (stray := 0 if are_ends else 24) in hours:
        raise InputError(
            f"the hour {stray} does not fit hours that mark the {'end' if are_ends else 'start'}. "
            "Number them from 0 to 23 by their start, or from 1 to 24 by their end.",
            line=sheet.lines[hours.index(stray)],
        )
    return [hour - are_ends for hour in hours]


def _span(hour: int) -> str:
    return f"{hour:02}:00-{hour + 1:02}:00"


def week_rows(sheet: Sheet, day_column: str, hour_column: str, time: TimeSpec) -> dict[tuple[int, int], int]:
    """The row for each day and hour. Every hour of the week must have exactly one."""
    rows: dict[tuple[int, int], int] = {}
    pairs = zip(_days(sheet, day_column, time), _hours(sheet, hour_column, time), strict=True)
    for row, (days, hour) in enumerate(pairs):
        for day in days:
            if (first := rows.setdefault((day, hour), row)) != row:
                raise InputError(
                    f"the profile has {_NAMES[day]} {_span(hour)} twice, here and in line "
                    f"{sheet.lines[first]}. Remove one, or give each direction its own columns.",
                    line=sheet.lines[row],
                )
    lacking = defaultdict(list)
    for day in sorted({*range(7), *(day for day, _ in rows)}):
        absent = [_span(hour) for hour in range(24) if (day, hour) not in rows]
        if absent:
            lacking["all hours" if len(absent) == 24 else ", ".join(absent)].append(_NAMES[day])
    if lacking:
        listed = "; ".join(f"{hours} on {', '.join(days)}" for hours, days in lacking.items())
        raise InputError(f"the profile lacks {listed}. Add these rows.", line=sheet.header_line)
    return rows
