"""Put a factor's caveats on the table or figure that shows it."""

from dataclasses import replace
from typing import TypeVar

import pyarrow as pa

from apps.blocks import Figure, Table
from warehouse.database import Connection
from warehouse.exports.caveats import COLUMNS, caveats

_MOST_ALERTS = 3
Shown = TypeVar("Shown", bound=Figure | Table)


def with_caveats(connection: Connection, block: Shown, *, in_full: bool = False, **about: str) -> Shown:
    """The block with the caveats of its rows. `about` adds columns that its data lack, such as quantity.

    A figure also names the findings within the picture, which may be saved without its caption.
    """
    data = block.data.assign(**about)
    rows = pa.Table.from_pandas(data.filter(COLUMNS), preserve_index=False)
    # A finding may be serious for one class alone.
    is_ok = "status" in data and set(data.status) == {"ok"}
    found = [
        caveat
        for caveat in caveats(connection, rows).of_table
        if not (is_ok and caveat.finding and caveat.finding.is_open)
    ]
    # Only a comparison has rows of several sites, and it names their studies under reference.
    places = {caveat: "" if "study" in data else caveat.place for caveat in found}
    notes = [place + (caveat.text if in_full else caveat.brief) for caveat, place in places.items()]
    notes = list(dict.fromkeys(notes))
    if isinstance(block, Table):
        return replace(block, footnotes=[*block.footnotes, *notes])
    named = {place + one.finding.label: one.finding.is_open for one, place in places.items() if one.finding}
    alerts = sorted(named, key=lambda alert: not named[alert])
    if len(alerts) > _MOST_ALERTS:
        alerts[_MOST_ALERTS - 1 :] = [f"and {len(alerts) - _MOST_ALERTS + 1} more findings"]
    return replace(block, data=data, caption=" ".join([block.caption, *notes]).strip(), alerts=alerts)
