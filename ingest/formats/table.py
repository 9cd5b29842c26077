"""Any table, wide or long: delimited text, a workbook, JSON or Parquet."""

from collections import Counter
from dataclasses import replace

from ingest.errors import quoted
from ingest.files.content import Content
from ingest.series.guess import guess_offers, guess_sheet, guess_time, unit_column
from ingest.series.recording import Format, Recording
from ingest.spectra.table_spectrum import table_spectrum


def read(content: Content) -> list[Recording]:
    """The table that the study's column names reveal, or else the one that the file seems to hold."""
    spec = content.spec
    names = spec.column_names()
    sheet = content.table(*names) if names or spec.header else guess_sheet(content)
    time = spec.time if spec.time.columns else guess_time(sheet)
    recording = Recording(sheet, time, unit_column=unit_column(sheet))
    if spec.spectrum is not None or not spec.columns:
        recording = table_spectrum(recording, spec)
    notes = list(recording.notes)
    repeated = [name for name, count in Counter(sheet.header).items() if name and count > 1]
    if repeated and not spec.columns:
        notes.append(
            f"several columns are called {', '.join(map(quoted, repeated))}. Rename them to read them."
        )
    return [replace(recording, offers=guess_offers(recording, spec), notes=notes)]


FORMAT = Format("table", "table", lambda content: True, read, is_fallback=True)
