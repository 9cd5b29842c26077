"""The checksums of a study's files. One that has not been touched since the last build is not read for it."""

import time
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from ingest.errors import InputError, together
from warehouse.building.fingerprint import file_sha256
from warehouse.database import Connection

# Within one tick of a coarse clock, a file could change again and keep its times.
_SETTLED_NS = 2_000_000_000
_FILES_AT_A_TIME = 4


@dataclass(frozen=True)
class InputFile:
    """A file by its name in the study. `state` tells that it is untouched, unless it was too new for that."""

    name: str
    path: Path
    sha256: str
    state: str
    is_settled: bool


def _state(path: Path) -> tuple[str, bool]:
    try:
        status = path.stat()
    except OSError:
        return "", False
    times = (status.st_mtime_ns, status.st_ctime_ns)
    state = " ".join(map(str, (status.st_dev, status.st_ino, status.st_size, *times)))
    return state, time.time_ns() - max(times) > _SETTLED_NS


def known_checksums(connection: Connection) -> dict[tuple[str, str], str]:
    """The checksum of each stored file, by its name and its state."""
    sql = "select source_file, file_state, source_sha256 from raw.input_files where file_state is not null"
    return {(name, state): sha256 for name, state, sha256 in connection.sql(sql).fetchall()}


def input_files(
    groups: Iterable[Mapping[str, Path]], known: Mapping[tuple[str, str], str]
) -> dict[str, InputFile]:
    """The files of a study's sources and experiments, by name."""

    def input_file(name: str, path: Path) -> InputFile:
        state, is_settled = _state(path)
        return InputFile(name, path, known.get((name, state)) or file_sha256(path), state, is_settled)

    paths = {name: path for group in groups for name, path in group.items()}
    with ThreadPoolExecutor(_FILES_AT_A_TIME) as pool:
        return {file.name: file for file in pool.map(input_file, paths, paths.values())}


def refuse_changed(files: Iterable[InputFile], as_read: Mapping[str, str]) -> None:
    """A file that is still being written may end at a whole row, and so look complete."""
    errors = [
        InputError(
            "it changed while it was being read, so the warehouse was left as it was. Build again when "
            "nothing writes to it, or from a copy.",
            file=file.name,
        )
        for file in files
        if file.name in as_read and (as_read[file.name] != file.sha256 or _state(file.path)[0] != file.state)
    ]
    if errors:
        raise together(errors)
