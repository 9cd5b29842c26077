"""JSON and Parquet to a sheet. A row's line is its record's line in JSON, and its position in Parquet."""

import json
import re
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from ingest.cells.sheet import Sheet
from ingest.errors import InputError, NotThisTableError
from ingest.files.workbook import cell_text
from ingest.limits import MAX_COLUMNS, MAX_UNPACKED_BYTES

_BYTES_PER_CELL = 8
_BRACE_OR_STRING = re.compile(r'[{}\n]|"[^"\\]*(?:\\.[^"\\]*)*"')


def _text(value: Any, decimal: str) -> str:
    if isinstance(value, datetime):
        return value.strftime("%Y-%m-%d %H:%M:%S.%f%z")
    return cell_text(float(value) if isinstance(value, Decimal) else value, decimal)


def check_size(n_rows: int, n_columns: int) -> None:
    """Refuse a table that a small file unpacks to, if it is too large."""
    if n_columns > MAX_COLUMNS or n_rows * n_columns * _BYTES_PER_CELL > MAX_UNPACKED_BYTES:
        raise InputError(
            f"it has {n_rows:,} rows of {n_columns:,} columns; the limits are {MAX_COLUMNS:,} columns and "
            f"{MAX_UNPACKED_BYTES // _BYTES_PER_CELL:,} cells. Split the file."
        )


def parquet_sheet(data: bytes, decimal: str) -> Sheet:
    """A Parquet file's table."""
    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        check_size(file.metadata.num_rows, file.metadata.num_columns)
        table = file.read()
        columns = [[_text(value, decimal) for value in column.to_pylist()] for column in table.columns]
    except (pa.ArrowException, OSError, ValueError) as error:
        raise InputError(
            f"this cannot be read as Parquet ({error}). It may be cut off: fetch it again."
        ) from None
    rows = [list(row) for row in zip(*columns, strict=True)]
    return Sheet(table.column_names, 0, rows, list(range(1, len(rows) + 1)))


class _Object(dict[str, Any]):
    line = 0


def _opening_lines(text: str) -> Iterator[int]:
    """The line on which each object opens, in the order in which they close."""
    line, opened = 1, []
    for token in _BRACE_OR_STRING.findall(text):
        if token == "\n":
            line += 1
        elif token == "{":
            opened.append(line)
        elif token == "}" and opened:
            yield opened.pop()


def _documents(text: str) -> list[Any]:
    """One JSON value, or one per line."""
    lines = _opening_lines(text)

    def located(pairs: list[tuple[str, Any]]) -> _Object:
        result = _Object(pairs)
        result.line = next(lines, 0)
        return result

    decoder, documents, at = json.JSONDecoder(object_pairs_hook=located), [], 0
    filled = re.compile(r"\S")
    try:
        while start := filled.search(text, at):
            document, at = decoder.raw_decode(text, start.start())
            documents.append(document)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"this is not valid JSON ({getattr(error, 'msg', 'nested or long beyond reason')}). "
            "It may be cut off: fetch it again.",
            line=getattr(error, "lineno", None),
        ) from None
    return documents


def _flat(record: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _tables(value: Any) -> Iterator[list[_Object]]:
    """Each list of records in a document, and each object of equally long lists as such a list."""
    if isinstance(value, list) and value and all(isinstance(item, _Object) for item in value):
        yield value
    elif isinstance(value, _Object):
        lists = {key: item for key, item in value.items() if isinstance(item, list)}
        nested = any(isinstance(item[0], dict | list) for item in lists.values() if item)
        if len(lists) > 1 and not nested and len(set(map(len, lists.values()))) == 1:
            yield [_Object(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]
        for item in value.values():
            yield from _tables(item)


def json_sheet(text: str, decimal: str) -> Sheet:
    """The longest table in a JSON file. Nested keys are joined with a point."""
    documents = _documents(text.replace("\r\n", "\n").replace("\r", "\n"))
    records = max(_tables(documents if len(documents) > 1 else documents[0]), key=len, default=[])
    if not records:
        raise NotThisTableError("the JSON holds no list of records. Remove the file, or narrow the pattern.")
    flat = [dict(_flat(record)) for record in records]
    header = list(dict.fromkeys(key for record in flat for key in record))
    check_size(len(flat), len(header))
    rows = [[_text(record.get(key), decimal) for key in header] for record in flat]
    lines = [record.line for record in records]
    if len(set(lines)) < len(lines):  # Records that share a line are numbered instead.
        lines = list(range(1, len(rows) + 1))
    return Sheet(header, 0, rows, lines)
