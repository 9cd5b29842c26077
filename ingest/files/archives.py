"""A file on disk to the files inside it: itself, or what it holds compressed."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any

from ingest.errors import InputError
from ingest.files.workbook import is_workbook
from ingest.limits import MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES, MAX_UNPACKED_BYTES

_OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ": lzma.open,
}
_DAMAGED = (OSError, EOFError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


def read_bytes(path: Path) -> bytes:
    """A file's bytes, unless it is too large."""
    try:
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise InputError(f"the file has {size:,} bytes; the limit is {MAX_FILE_BYTES:,}. Split it.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"the file cannot be read ({error.strerror}). Check its path.") from None


def _too_large(limit: int) -> InputError:
    return InputError(f"it unpacks to more than the limit of {limit:,} bytes. Split it.")


def _members(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [
            member
            for member in archive.infolist()
            if not member.is_dir() and not PurePosixPath(member.filename).name.startswith(".")
        ]
        if not 0 < len(members) <= MAX_ARCHIVE_MEMBERS:
            raise InputError(f"the archive has {len(members):,} files, not 1 to {MAX_ARCHIVE_MEMBERS:,}.")
        if max(member.file_size for member in members) > MAX_FILE_BYTES:
            raise _too_large(MAX_FILE_BYTES)
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise _too_large(MAX_UNPACKED_BYTES)
        return {member.filename: archive.read(member) for member in members}


def unpack(name: str, data: bytes) -> dict[str, bytes]:
    """The contents by name. A member of a zip archive is called archive.zip/member."""
    try:
        for mark, opener in _OPENERS.items():
            if data.startswith(mark):
                with opener(io.BytesIO(data)) as file:
                    data = file.read(MAX_FILE_BYTES + 1)
                if len(data) > MAX_FILE_BYTES:
                    raise _too_large(MAX_FILE_BYTES)
                return {name: data}
        if data.startswith(b"PK\x03\x04") and not is_workbook(data):
            return {f"{name}/{member}": content for member, content in sorted(_members(data).items())}
    except _DAMAGED as error:
        raise InputError(
            f"the archive cannot be unpacked ({error}). It may be cut off: fetch it again."
        ) from None
    return {name: data}
