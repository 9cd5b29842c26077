"""A typical week of hourly counts, repeated over a campaign's calendar."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from ingest.cells.names import unit_in
from ingest.cells.numbers import Cells
from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, NotThisTableError, quoted
from ingest.files.content import Calendar, Content
from ingest.formats.parts.profile_week import HOLIDAY, SUNDAY, is_day, week_rows
from ingest.formats.parts.traffic_rows import START, by_start, narrowed, stated_time, utc_texts
from ingest.series.recording import Format, Offer, Recording
from ingest.spec import SourceSpec
from ingest.time.clock import candidates
from ingest.time.dates import DATE_PATTERN
from ingest.time.durations import HOUR_S
from ingest.time.stamps import SECOND
from ingest.time.zones import parse_zone

_EXAMPLE_WEEK = Calendar("UTC", [date(2024, 1, day) for day in range(1, 8)], frozenset())
_DAY = re.compile(r"(week)?day(type|name|of(the)?week)?|typeofday|dow|wday|(wochen)?tag|tag(es)?typ")
_HOUR = re.compile(r"(start|end)?hour(ofday|start(ing)?|beginning|end(ing)?)?|hr?|time|stunde|uhrzeit")
_DATED = re.compile(
    r".*(dat(e|um)|stamp|year|month|jahr|monat).*|week(no|number)?|woche|kw|yr|mon?|mm|doy|yy+"
)
_DATE = re.compile(rf"{DATE_PATTERN}|\d\d?[-/. ]+[^\W\d_]{{3}}|\d\d?/\d\d?$|\d\d?\.\d\d?\.$")
_COUNT = re.compile(
    r"(ldv|light|hdv|heavy|vehicles|total)(?:duty)?(?:vehicles)?(?:veh|vehh|perh)?"
    r"((?:north|south|east|west|in|out)(?:bound)?|[nsew]b|(?:lane|dir|direction|r)\d)?"
)
_OTHER_BRACKETS = re.compile(r"[\[(](?!veh(/h)?[\])])")
_SYNONYMS = {"light": "ldv", "heavy": "hdv", "total": "vehicles"}
_ENOUGH = ({"ldv", "hdv"}, {"vehicles", "hdv"}, {"vehicles", "ldv"}, {"vehicles"})


def _bare(name: str) -> str:
    """A name's letters and digits, without what it has in brackets."""
    return re.sub(r"\(.*\)|\[.*\]|[^\w%]|_", "", fold(name))


def _key_columns(content: Content) -> tuple[int, list[str]] | None:
    """The header's place among the first rows, and its columns for the day and the hour."""
    stated = stated_time(content.spec).columns
    headers = [content.spec.header] if content.spec.header else [cells for _, cells in content.head]
    for at, cells in enumerate(headers):
        if stated:
            names = [cell for name in stated for cell in cells if fold(cell) == fold(name)]
        else:
            words = [cell for cell in cells if cell.strip("0123456789.,+-eE")]
            names = [next((c for c in words if key.fullmatch(_bare(c))), "") for key in (_DAY, _HOUR)]
        if len(names) == 2 and all(names):
            return at, names
    return None


def recognises(content: Content) -> bool:
    """A table with a column of weekdays and one of hours, and no dates."""
    if content.spec.header or len(content.data) > 1_000_000 or not (keys := _key_columns(content)):
        return False
    at, (day_column, _) = keys
    header, body = content.head[at][1], [cells for _, cells in content.rows[at + 1 :]]
    if any(_DATED.fullmatch(_bare(name)) for name in header):
        return False
    column = header.index(day_column)
    days = [cells[column] for cells in body if column < len(cells)]
    has_dates = 2 * sum(any(map(_DATE.match, cells)) for cells in body) > len(body)
    has_days_of_month = sum(day.isdecimal() and not is_day(day) for day in days) > 1
    return 2 * sum(map(is_day, days)) > len(body) and not has_dates and not has_days_of_month


def _is_data(day: str, hour: str) -> bool:
    """Whether a row is part of the profile, and not its units, a note or a sum."""
    if {fold(day), fold(hour)} & {"total", "sum", "summe", "mean", "average"}:
        return False
    return hour[:1].isdecimal() or (is_day(day) and hour != "")


def _classes(names: Sequence[str]) -> dict[str, dict[str, str]]:
    """By direction and class, the columns whose names leave no doubt."""
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for name in names:
        if not _OTHER_BRACKETS.search(fold(name)) and (match := _COUNT.fullmatch(_bare(name))):
            of_direction, variable = found[match[2] or ""], _SYNONYMS.get(match[1], match[1])
            if of_direction.setdefault(variable, name) != name:
                return {}
    return found


def _variables(found: dict[str, dict[str, str]]) -> dict[str, tuple[str, str | None]]:
    """The class and direction of the columns that together count each vehicle once."""
    for classes in _ENOUGH:
        for ways in ([""], [way for way in found if way]):
            if ways and all(classes <= set(found.get(way, ())) for way in ways):
                return {found[way][one]: (one, way or None) for way in ways for one in classes}
    return {}


def _offers(sheet: Sheet, keys: Sequence[str]) -> list[Offer]:
    names = [n for n in sheet.header if n and n not in keys and Cells(sheet.cells(n)).is_number.any()]
    variables = _variables(_classes(names))
    offers = []
    for name in names:
        unit = unit_in(name)
        if name in variables:
            offers.append(Offer(name, unit or "veh", variables[name][0], direction=variables[name][1]))
        elif unit in ("km/h", "mph") and re.match("(mean|traffic)?speed", _bare(name)):
            offers.append(Offer(name, unit, "traffic_speed"))
        else:
            offers.append(Offer(name, unit))
    return offers


def _check_filled(sheet: Sheet, offers: Sequence[Offer], keys: Sequence[str], spec: SourceSpec) -> None:
    """A count that the source takes must have a value in every row."""
    listed = {fold(column.column or name) for name, column in spec.columns.items()}
    for offer in offers:
        is_taken = fold(offer.name) in listed if listed else offer.variable
        cells = Cells(sheet.cells(offer.name), spec.missing)
        if is_taken and "speed" not in fold(offer.name) and (empty := cells.blank | cells.coded).any():
            day, hour = (quoted(sheet.cells(key)[empty.argmax()]) for key in keys)
            raise InputError(
                f"the profile lacks {quoted(offer.name)} for {day}, hour {hour}. Fill it in.",
                line=sheet.lines[empty.argmax()],
            )


def _repeated(sheet: Sheet, rows: dict[tuple[int, int], int], calendar: Calendar) -> Sheet:
    """A row for each hour of the calendar. The repeated autumn hour has two, and the skipped one none."""
    holiday = HOLIDAY if (HOLIDAY, 0) in rows else SUNDAY
    kinds = [holiday if day in calendar.holidays else day.weekday() for day in calendar.days]
    profile = np.array([rows[kind, hour] for kind in kinds for hour in range(24)])
    midnights = np.array(calendar.days, "datetime64[D]").astype("datetime64[us]").astype(np.int64)
    clock = (midnights[:, None] + np.arange(24) * HOUR_S * SECOND).ravel()
    early, late, skipped = candidates(clock, parse_zone(calendar.zone))
    utc, first = np.unique(np.concatenate([early[~skipped], late[~skipped]]), return_index=True)
    return sheet.taking(np.tile(profile[~skipped], 2)[first]).with_columns({START: utc_texts(utc)})


def read(content: Content) -> list[Recording]:
    """The profile's columns for every hour of the calendar, or of an example week if there is none."""
    spec, calendar = content.spec, content.calendar or _EXAMPLE_WEEK
    if not (found := _key_columns(content)):
        raise NotThisTableError(
            "no columns for the day of the week and the hour were found. Name the two under time.columns."
        )
    if not calendar.days:
        raise InputError("the site has no dated data over which to repeat this profile. Add their sources.")
    keys = found[1]
    sheet = content.table(*keys)
    is_data = list(map(_is_data, *map(sheet.cells, keys)))
    sheet = narrowed(sheet.taking(np.flatnonzero(is_data)), spec)
    rows = week_rows(sheet, keys[0], keys[1], spec.time)
    offers = _offers(sheet, keys)
    _check_filled(sheet, offers, keys, spec)
    notes = ["its counts are typical of the day and hour, not measured during the campaign."]
    if content.calendar is None:
        notes.append("it is shown for an example week. A study repeats it over the campaign.")
    calendar = replace(calendar, zone=spec.time.zone or calendar.zone)
    time = by_start(calendar.zone if content.calendar else None, "1h")
    totals = {
        names["vehicles"]: [names["ldv"], names["hdv"]]
        for names in _classes([offer.name for offer in offers]).values()
        if len(names) == 3
    }
    return [Recording(_repeated(sheet, rows, calendar), time, offers, totals=totals, notes=notes)]


FORMAT = Format("weekly_profile", "weekly traffic profile", recognises, read, is_fallback=True)
