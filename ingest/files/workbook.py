"""A workbook (xlsx, xls, ods) to cells of text."""

import io
import re
import zipfile
from datetime import datetime, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook

from ingest.cells.sheet import fold
from ingest.errors import InputError, did_you_mean, quoted
from ingest.limits import MAX_UNPACKED_BYTES

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are a workbook, and not just any zip archive."""
    parts = (b"xl/workbook.", b"application/vnd.oasis.opendocument.spreadsheet")
    return data.startswith(_OLE) or (data.startswith(_ZIP) and any(part in data for part in parts))


def cell_text(cell: object, decimal: str = ".") -> str:
    """A typed value as the text that reads back as it."""
    if cell is None:
        return ""
    if isinstance(cell, float):
        if cell.is_integer() and abs(cell) < 1e16:
            return str(int(cell))
        # A fourth decimal keeps a stored number from looking like text with a thousands separator.
        return re.sub(r"\.\d{3}$", r"\g<0>0", repr(float(cell))).replace(".", decimal)
    if isinstance(cell, datetime):  # Days are stored as floats, which leaves stamps a little off.
        return (cell + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second + cell.microsecond / 1e6)
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell).strip()


def read_grids(data: bytes, sheet: str | None, decimal: str) -> dict[str, list[list[str]]]:
    """The cells of each worksheet, or of the one named."""
    try:
        if data.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                    raise InputError(f"it unpacks to more than {MAX_UNPACKED_BYTES:,} bytes. Split it.")
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [title for title in book.sheet_names if sheet is None or fold(title) == fold(sheet)]
        if sheet is not None and not titles:
            raise InputError(
                f"there is no sheet {quoted(sheet)}.{did_you_mean(sheet, book.sheet_names)} "
                f"The workbook has: {', '.join(book.sheet_names)}."
            )
        grids = {title: book.get_sheet_by_name(title).to_python(skip_empty_area=False) for title in titles}
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(
            f"this cannot be opened as a workbook ({error}). It may be cut off: save it again."
        ) from None
    return {
        title: [[cell_text(cell, decimal) for cell in row] for row in grid] for title, grid in grids.items()
    }
