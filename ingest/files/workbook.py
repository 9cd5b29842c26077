"""A workbook (xlsx, xls, ods) to cells of text."""

import io
import re
import zipfile
import zlib
from datetime import datetime, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook

from ingest.cells.sheet import fold
from ingest.errors import InputError, did_you_mean, quoted
from ingest.limits import MAX_UNPACKED_BYTES

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,10})"[^>]*(?<!/)>(?!</)')
_EMPTY_CELLS = 5_000_000  # A sheet of up to so many is read, however few of them are filled.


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
        text = repr(float(cell))
        return (text + "0" * (text[-4:-3] == ".")).replace(".", decimal)
    if isinstance(cell, datetime):  # Days are stored as floats, which leaves stamps a little off.
        return (cell + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second + cell.microsecond / 1e6)
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell).strip()


def _too_far(cell: str) -> InputError:
    return InputError(
        f"the cell {cell} lies far from the table, which makes the sheet too large to read. "
        "Delete that cell's row and column, and save the workbook again."
    )


def _refuse_far_cells(xml: bytes) -> None:
    """A sheet is read as a rectangle, and one stray cell can make that larger than any memory."""
    cells = _FILLED_CELL.findall(xml)
    if not cells:
        return
    letters = max({letters for letters, _ in cells}, key=lambda text: (len(text), text))
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
    last_row = max(cells, key=lambda cell: int(cell[1]))
    if width * int(last_row[1]) > max(_EMPTY_CELLS, 20 * len(cells)):
        widest = next(cell for cell in cells if cell[0] == letters)
        raise _too_far(b"".join(widest if width > 1000 else last_row).decode())


def read_grids(data: bytes, sheet: str | None, decimal: str) -> dict[str, list[list[str]]]:
    """The cells of each worksheet, or of the one named."""
    try:
        if data.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                    raise InputError(f"it unpacks to more than {MAX_UNPACKED_BYTES:,} bytes. Split it.")
                for name in archive.namelist():
                    if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                        _refuse_far_cells(archive.read(name))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [title for title in book.sheet_names if sheet is None or fold(title) == fold(sheet)]
        if sheet is not None and not titles:
            raise InputError(
                f"there is no sheet {quoted(sheet)}.{did_you_mean(sheet, book.sheet_names)} "
                f"The workbook has: {', '.join(book.sheet_names)}."
            )
        grids = {}
        for title in titles:
            cells = book.get_sheet_by_name(title)
            if cells.end and (cells.end[0] + 1) * (cells.end[1] + 1) > max(_EMPTY_CELLS, 20 * len(data)):
                raise _too_far(f"in row {cells.end[0] + 1} or column {cells.end[1] + 1} of {quoted(title)}")
            grids[title] = cells.to_python(skip_empty_area=False)
    except InputError:
        raise
    except (CalamineError, zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError) as error:
        raise InputError(
            f"this cannot be opened as a workbook ({error}). It may be cut off: save it again."
        ) from None
    return {
        title: [[cell_text(cell, decimal) for cell in row] for row in grid] for title, grid in grids.items()
    }
