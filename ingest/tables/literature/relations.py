"""What the rows of one literature file say of one another."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ingest.cells.sheet import fold
from ingest.errors import InputError, quoted
from ingest.tables.literature.rows import Row

_SITE = ("reference", "site")
_FACTOR = (*_SITE, "species", "vehicle_class")
_QUANTITY = (*_FACTOR, "mode_number", "size_min_nm", "size_max_nm")
_OF_THE_SITE = ("country", "setting", "year", "speed_km_h")
_OF_THE_VARIANT = ("hdv_share", "dilution_method")  # A variant may have its own.


def _groups(rows: Iterable[Row], *names: str) -> Iterable[list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[name] for name in names)].append(row)
    return groups.values()


def _error(row: Row, message: str) -> InputError:
    return InputError(message, line=row["source_line"])


def _differing(rows: list[Row], name: str, remedy: str) -> Iterator[InputError]:
    stated = [row for row in rows if row.get(name) is not None]
    for row in stated:
        if row[name] != stated[0][name]:
            here, there = (quoted(str(one[name])) for one in (row, stated[0]))
            yield _error(
                row, f"{name} is {here} here, but {there} in line {stated[0]['source_line']}. {remedy}"
            )


def contradictions(rows: list[Row]) -> Iterator[InputError]:
    """Rows that describe one reference, site or mode in two ways."""
    spellings = defaultdict(list)
    for row in rows:
        spellings["reference", fold(row["reference"])].append(row)
        spellings["site", f"{row['reference']}\0{fold(row['site'])}"].append(row)
    for (name, _), group in spellings.items():
        yield from _differing(group, name, "Spell it one way, or it would count twice.")
    for group in _groups(rows, "reference"):
        yield from _differing(group, "citation", "A reference has one citation: give it once.")
    for group in _groups(rows, *_SITE):
        for name in _OF_THE_SITE:
            yield from _differing(group, name, "Correct one, or give the rows different site names.")
    for group in _groups((row for row in rows if not row["variant"]), *_SITE):
        for name in _OF_THE_VARIANT:
            yield from _differing(group, name, "Correct one, or give one row another site or a variant.")
    for group in _groups((row for row in rows if row.get("mode_number")), *_SITE, "mode_number"):
        for name in ("mode_diameter_nm", "mode_sigma"):
            for alike in _groups(group, "vehicle_class", "variant"):
                yield from _differing(alike, name, "Correct one, or number the modes differently.")


def duplicates(rows: list[Row]) -> Iterator[InputError]:
    """Rows that give one value twice, or leave open which value is to be compared."""
    whole = [row | {"size_min_nm": None, "size_max_nm": None} if row["mode_number"] else row for row in rows]
    for group in _groups(whole, *_QUANTITY):
        for index, row in enumerate(group):
            for other in group[:index]:
                line = other["source_line"]
                same = {name for name in row if row[name] == other[name]}
                if "variant" in same and "unit" not in same:
                    message = f"line {line} has this factor in {other['unit']}. Give one of them a variant."
                elif {"variant", "printed_in", "printed_where"} <= same:
                    message = (
                        f"line {line} has the same reference, site, quantity and class. "
                        "Remove one, or tell them apart by site or variant."
                    )
                elif "variant" not in same and "unit" in same and row["is_main"] and other["is_main"]:
                    message = f"line {line} is also this factor's main value. Set is_main to false in one."
                else:
                    continue
                yield _error(row, message)
                break


def _holds(outer: Row, inner: Row) -> bool:
    lower, upper = outer["size_min_nm"] or 0, outer["size_max_nm"] or math.inf
    return bool(lower <= (inner["size_min_nm"] or 0) and (inner["size_max_nm"] or math.inf) <= upper)


def complete(rows: list[Row]) -> None:
    """Give each row its part, and what other rows say of its reference and site.

    A window is the total if it holds all the others, so none of several adjacent windows is. A variant's
    wider window does not take that place from the plain rows.
    """
    for group in _groups(rows, *_FACTOR):
        for row in group:
            others = (o for o in group if not o["mode_number"] and o["variant"] in (None, row["variant"]))
            is_total = all(_holds(row, other) for other in others)
            row["part"] = "mode" if row["mode_number"] else "total" if is_total else "range"
    for key, names in ((("reference",), ("citation",)), (_SITE, _OF_THE_SITE + _OF_THE_VARIANT)):
        for group in _groups(rows, *key):
            for name in names:
                donors = (row for row in group if name not in _OF_THE_VARIANT or not row["variant"])
                stated = next((row[name] for row in donors if row[name] is not None), None)
                for row in group:
                    row[name] = stated if row[name] is None else row[name]
