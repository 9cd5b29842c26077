"""The Parquet files of the EEA's download service, also when saved as another kind of table."""

import re
from dataclasses import replace

from ingest.cells.sheet import Sheet
from ingest.files.content import Content
from ingest.formats.parts.eea_table import Layout, eea_recording
from ingest.formats.parts.station_tables import optional_cells, require_names
from ingest.series.recording import Format, Recording

_LAYOUT = Layout(
    point="Samplingpoint",
    pollutant="Pollutant",
    value="Value",
    unit="Unit",
    start="Start",
    end="End",
    validity="Validity",
    period="AggType",
    station="AirQualityStation",
)
_HOURLY_ZONE = "+01:00"  # Longer samples keep the clock of the country that reported them.


def recognises(content: Content) -> bool:
    """Whether the table has the download service's columns."""
    return content.has_header(*_LAYOUT.required())


def _with_offsets(sheet: Sheet, is_hourly: list[bool]) -> Sheet:
    """The sheet with an offset on its hourly stamps, so that a stated zone moves only the others."""
    stamps = sheet.position(_LAYOUT.start), sheet.position(_LAYOUT.end)
    rows = [
        [
            cell + _HOURLY_ZONE if hourly and at in stamps and re.search(r"[ T][\d:.]+$", cell) else cell
            for at, cell in enumerate(row)
        ]
        for row, hourly in zip(sheet.rows, is_hourly, strict=True)
    ]
    return replace(sheet, rows=rows)


def read(content: Content) -> list[Recording]:
    """A series for each pollutant."""
    require_names(content, "an EEA Parquet file", *_LAYOUT.required())
    sheet = content.table(*_LAYOUT.required())
    periods = [cell.lower() for cell in optional_cells(sheet, _LAYOUT.period)]
    if set(periods) - {"", _LAYOUT.period.lower()} == {"hour"}:
        return [eea_recording(sheet, _LAYOUT, content.spec, _HOURLY_ZONE)]
    return [eea_recording(_with_offsets(sheet, [one == "hour" for one in periods]), _LAYOUT, content.spec)]


FORMAT = Format("eea_parquet", "EEA Parquet file", recognises, read)
