"""Read all the files of a source, and collect the errors of those that are broken."""

import hashlib
from collections import Counter, deque
from collections.abc import Callable, Collection, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from ingest.call_stack import in_one_block
from ingest.errors import InputError, NotThisTableError, UnstatedError, quoted
from ingest.files.archives import read_bytes, unpack
from ingest.files.content import Calendar, Content
from ingest.series.reading import ParsedFile, Reading
from ingest.spec import SourceSpec
from ingest.spectra.spool import Spool
from ingest.time.timing import Cadence

_FILES_AT_A_TIME = 2
_LARGE_BYTES = 30_000_000  # As cells of text, a file takes many times its size in memory.


@dataclass(frozen=True)
class SourceReading:
    """The files that could be read, the error of each that could not, and the checksum of each on disk."""

    readings: list[Reading]
    errors: list[InputError]
    checksums: dict[str, str]
    kept: frozenset[str] = frozenset()
    """The files whose rows the caller has from an earlier reading. They need not be among `readings`."""


@dataclass(frozen=True)
class _File:
    parsed: ParsedFile
    sha256: str
    size_bytes: int


@contextmanager
def _collecting(errors: list[InputError], name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = name
        errors.append(error)


@dataclass
class _Parsed:
    """What has come of a file on disk."""

    files: list[_File] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)
    checksums: dict[str, str] = field(default_factory=dict)
    unsettled: dict[str, Content] = field(default_factory=dict)
    """Those whose dates fit several orders."""


def _parse(content: Content, spool: Spool, everything: bool, sha256: str | None = None) -> _File:
    sha256 = sha256 or hashlib.sha256(content.data).hexdigest()
    return _File(ParsedFile(content, spool, everything=everything), sha256, len(content.data))


@in_one_block
def _parse_path(
    name: str, path: Path, spec: SourceSpec, calendar: Calendar | None, spool: Spool, everything: bool
) -> _Parsed:
    """A file on disk, which may be an archive of several."""
    found, contents = _Parsed(), list[Content]()
    with _collecting(found.errors, name):
        data = read_bytes(path)
        found.checksums[name] = hashlib.sha256(data).hexdigest()
        contents = [Content(member, raw, spec, calendar) for member, raw in unpack(name, data).items()]
    for content in contents:
        with _collecting(found.errors, content.name):
            try:
                sha256 = found.checksums[name] if content.data is data else None
                found.files.append(_parse(content, spool, everything, sha256))
            except UnstatedError as error:
                if error.key == ("time", "date_order"):
                    found.unsettled[content.name] = content
                raise
    # An archive may hold notes beside its data.
    foreign = [error for error in found.errors if isinstance(error, NotThisTableError)]
    if foreign and len(foreign) < len(contents):
        found.errors = [error for error in found.errors if error not in foreign]
        if found.files:
            left_out = ", ".join(str(error.file).removeprefix(f"{name}/") for error in foreign)
            found.files[-1].parsed.notes.append(
                f"its archive also holds {left_out}, with none of these data."
            )
    return found


def _is_large(path: Path) -> bool:
    with suppress(OSError):  # The reader says what is wrong.
        return path.stat().st_size > _LARGE_BYTES
    return False


def _parse_paths(
    paths: Mapping[str, Path], parse: Callable[[str, Path], _Parsed], on_file: Callable[[str], None]
) -> Iterator[_Parsed]:
    """Each file, in order. Two are parsed at a time, since pyarrow and NumPy leave Python free meanwhile."""
    begun: deque[Future[_Parsed]] = deque()
    with ThreadPoolExecutor(_FILES_AT_A_TIME) as pool:
        for name, path in paths.items():
            is_alone = len(paths) == 1 or _is_large(path)
            while len(begun) > (0 if is_alone else _FILES_AT_A_TIME):
                yield begun.popleft().result()
            on_file(name)
            if is_alone:
                yield parse(name, path)
            else:
                begun.append(pool.submit(parse, name, path))
        yield from (future.result() for future in begun)


def _cadences(files: list[_File], others: Collection[Cadence]) -> list[Cadence]:
    return [*others, *(block.timing.vote for file in files for block in file.parsed.blocks)]


def _with_date_order_of_the_others(
    files: list[_File],
    others: Collection[Cadence],
    errors: list[InputError],
    unsettled: Mapping[str, Content],
    spool: Spool,
    everything: bool,
) -> None:
    """Read again the files whose dates fit several orders, if the other files agree on one."""
    orders = {cadence.date_order for cadence in _cadences(files, others)} - {None}
    if len(orders) != 1:
        return
    errors[:] = [error for error in errors if error.file not in unsettled]
    for name, content in unsettled.items():
        time = content.spec.time.model_copy(update={"date_order": next(iter(orders))})
        with _collecting(errors, name):
            files.append(
                _parse(
                    replace(content, spec=content.spec.model_copy(update={"time": time})), spool, everything
                )
            )


def _finish(
    files: list[_File], spec: SourceSpec, errors: list[InputError], others: Collection[Cadence]
) -> list[Reading]:
    n_steps: Counter[int] = Counter()
    for cadence in _cadences(files, others):
        n_steps[cadence.step] += cadence.n_steps
    shared_step = max(sorted(n_steps), key=lambda step: n_steps[step], default=0)
    readings = []
    for file in sorted(files, key=lambda file: file.parsed.name):
        with _collecting(errors, file.parsed.name):
            readings.append(file.parsed.finish(shared_step, file.sha256, file.size_bytes))
    for name in spec.columns:
        if readings and not any(name in reading.series for reading in readings):
            error = files[0].parsed.absence(name, spec)
            error.file = files[0].parsed.name
            raise error  # A mistake in the study, not in a file.
    for reading in readings:
        if absent := [quoted(name) for name in spec.columns if name not in reading.series]:
            reading.notes.append(f"it lacks {', '.join(absent)}, which other files of its source have.")
    return readings


def read_source(
    paths: Mapping[str, Path],
    spec: SourceSpec,
    *,
    calendar: Calendar | None = None,
    everything: bool = False,
    others: Collection[Cadence] = (),
    on_file: Callable[[str], None] = lambda name: None,
) -> SourceReading:
    """Read a source's files, given by the name to use for each. A series may be absent from some of them.

    `others` stands for files of the source that were read before.
    """
    files: list[_File] = []
    errors: list[InputError] = []
    checksums: dict[str, str] = {}
    unsettled: dict[str, Content] = {}
    spool = Spool()
    parse = partial(_parse_path, spec=spec, calendar=calendar, spool=spool, everything=everything)
    for found in _parse_paths(paths, parse, on_file):
        files += found.files
        errors += found.errors
        checksums |= found.checksums
        unsettled |= found.unsettled
    _with_date_order_of_the_others(files, others, errors, unsettled, spool, everything)
    readings = _finish(files, spec, errors, others)
    return SourceReading(
        [replace(r, vote=None) if r.name in unsettled else r for r in readings], errors, checksums
    )
