"""The buttons that save a table or a figure. A file is made when its button is pressed."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd
import pyarrow as pa
import streamlit as st

from apps.blocks import Figure, Table
from apps.charts import PICTURES, picture
from warehouse.database import connect
from warehouse.exports import FORMATS, Document, annotate, render

_NAMES = {"xlsx": "Excel", "parquet": "Parquet", "markdown": "Markdown", "latex": "LaTeX"}
_FOR_PRINT = ("markdown", "latex")


def _arrow(data: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(data, preserve_index=False).replace_schema_metadata(None)


def _as_shown(document: Document, table: Table) -> Document:
    """The table that the page shows, with the references and notes of its data."""
    is_mixed = "is_simulated" in document.table.column_names and not all(
        document.table["is_simulated"].to_pylist()
    )
    label = "The rows marked SIMULATED are not measurements." if is_mixed else "SIMULATED DATA."
    notes = [label if note.startswith("SIMULATED") else note for note in document.notes]
    return Document(
        _arrow(table.shown),
        f"{table.title}.",
        {},
        document.references,
        list(dict.fromkeys([table.caption, *table.footnotes, *notes])),
    )


def _file(
    warehouse: Path, data: pa.Table, title: str, sql: str, kind: str, table: Table | None = None
) -> bytes:
    with connect(warehouse) as connection:
        document = annotate(connection, data, sql, title)
    return render(_as_shown(document, table) if table and kind in _FOR_PRINT else document, kind)


def _buttons(title: str, owner: str, files: dict[str, Callable[[], bytes]]) -> None:
    name = re.sub(r"[\W_]+", "_", f"{owner[:80]} {title}".lower()).strip("_")[:160]
    # Folded away, since the browser takes a quarter of a second to draw a page's forty buttons.
    with st.popover("Download", type="tertiary", key=f"{title} downloads"):
        for kind, make in files.items():
            suffix, media_type = (
                (f".{kind}", PICTURES[kind])
                if kind in PICTURES
                else (FORMATS[kind].suffix, FORMATS[kind].media_type)
            )
            label = _NAMES.get(kind, kind.upper())
            st.download_button(
                label, make, name + suffix, media_type, f"{title} {kind}", on_click="ignore", type="tertiary"
            )


def downloads(block: Table | Figure) -> None:
    """A table in every format, or a figure as pictures and its data as CSV."""
    warehouse, data = st.session_state["warehouse"], block.data
    table = block if isinstance(block, Table) else None

    def file(kind: str) -> bytes:
        return _file(warehouse, _arrow(data), block.title, table.marts if table else "", kind, table)

    files: dict[str, Callable[[], bytes]] = {}
    if isinstance(block, Figure):
        files = {kind: partial(picture, block, kind) for kind in PICTURES}
    files |= {kind: partial(file, kind) for kind in (FORMATS if table else ["csv"])}
    owner = f"{data.study.iloc[0]} {data.site.iloc[0]}" if "study" in data and len(data) else ""
    _buttons(block.title, owner, files)


def query_downloads(title: str, result: pa.Table, sql: str) -> None:
    """A statement's result, as `kerbline export` writes it."""
    warehouse = st.session_state["warehouse"]
    _buttons(title, "", {kind: partial(_file, warehouse, result, title, sql, kind) for kind in FORMATS})
