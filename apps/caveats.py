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
    notes = list(dict.fromkeys(caveat.text if in_full else caveat.brief for caveat in found))
    if isinstance(block, Table):
        return replace(block, footnotes=[*block.footnotes, *notes])
    findings = sorted((one.finding for one in found if one.finding), key=lambda one: not one.is_open)
    alerts = list(dict.fromkeys(one.label if "study" in data else one.place + one.label for one in findings))
    if len(alerts) > _MOST_ALERTS:
        alerts[_MOST_ALERTS - 1 :] = [f"and {len(alerts) - _MOST_ALERTS + 1} more findings"]
    return replace(block, data=data, caption=" ".join([block.caption, *notes]).strip(), alerts=alerts)
