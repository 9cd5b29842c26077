"""A long table, which has several rows for each time: the columns that tell them apart, and its series."""

import re
from collections.abc import Hashable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ingest.cells.names import describes_a_place, variable_in
from ingest.cells.sheet import Sheet
from ingest.errors import UnstatedError, quoted
from ingest.series.recording import Offer

MOST_PLACES = 12  # Among more stations or counters than this, the source has to choose.

_MOST_KINDS = 60  # A text column with more values than this names no pollutants.
_PLACE = re.compile(r"site|station|locat|count.?point|counter|detector|sensor|stelle|standort|\bmq|stn", re.I)
_WAY = re.compile(r"direction|richtung|lane|spur|\bdir\b", re.IGNORECASE)


def ask_for_one(column: str, values: Sequence[str]) -> UnstatedError:
    """The error for a table with several stations or counters, of which a source takes one."""
    shown = ", ".join(map(quoted, values[:MOST_PLACES])) + (
        f", ... ({len(values)} in all)" * (len(values) > MOST_PLACES)
    )
    return UnstatedError(
        f"it holds more than one {quoted(column)}: {shown}. "
        f"Choose one, as in where: {{{column}: {values[0]}}}.",
        ("where", column),
        values[0],
    )


def _numbered(cells: Iterable[Hashable]) -> NDArray[np.intp]:
    """Equal cells get the same number, counting from 0."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(cell, len(numbers)) for cell in cells], np.intp)


def _n_distinct(numbers: NDArray[np.intp]) -> int:
    return int(numbers.max(initial=-1)) + 1


def kind_columns(sheet: Sheet, stamps: Sequence[str], labels: Sequence[str]) -> list[str]:
    """The fewest of the columns `labels` that tell the rows of one stamp apart."""
    keys = _numbered(zip(*map(sheet.cells, stamps), strict=True))
    columns = {name: _numbered(sheet.cells(name)) for name in labels}
    n_kinds = {name: _n_distinct(cells) for name, cells in columns.items()}
    fitting = [name for name in labels if n_kinds[name] <= _MOST_KINDS or _PLACE.search(name)]
    chosen: list[str] = []
    while fitting and _n_distinct(keys) < 0.75 * len(keys):
        trials = {
            name: np.unique(keys * n_kinds[name] + columns[name], return_inverse=True)[1] for name in fitting
        }
        best = max(
            trials, key=lambda name: (_n_distinct(trials[name]), -n_kinds[name], not describes_a_place(name))
        )
        if _n_distinct(trials[best]) == _n_distinct(keys):
            break
        chosen.append(best)
        keys = trials[best]
    return chosen


def _place_column(sheet: Sheet, kinds: Sequence[str]) -> str | None:
    """The column of stations or counters: by its name, or as one that has neither pollutants nor lanes."""
    others = [
        name for name in kinds if not _WAY.search(name) and not any(map(variable_in, set(sheet.cells(name))))
    ]
    return next(iter([name for name in others if _PLACE.search(name)] or others), None)


def long_offers(sheet: Sheet, kinds: Sequence[str], columns: Sequence[Offer]) -> list[Offer]:
    """Each of the columns of values with each kind of row."""
    place = _place_column(sheet, kinds)
    if (
        place
        and _PLACE.search(place)
        and len(places := [*filter(None, dict.fromkeys(sheet.cells(place)))]) > MOST_PLACES
    ):
        raise ask_for_one(place, places)
    wheres = (
        dict(zip(kinds, group, strict=True))
        for group in sorted(set(zip(*map(sheet.cells, kinds), strict=True)))
    )
    return [
        Offer(
            " ".join([*where.values(), *[column.name] * (len(columns) > 1)]),
            column.unit,
            column=column.name,
            where={name: [value] for name, value in where.items()},
            place=where[place] if place else None,
        )
        for where in wheres
        for column in columns
        if all(where.values())
    ]
