"""Read all the files of a source, and gather the errors of those that are broken."""

import hashlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from ingest.errors import InputError, NotThisTableError, UnstatedError, quoted
from ingest.files.archives import read_bytes, unpack
from ingest.files.content import Calendar, Content
from ingest.series.reading import ParsedFile, Reading
from ingest.spec import SourceSpec
from ingest.spectra.spool import Spool
from ingest.time.timing import Cadence


@dataclass(frozen=True)
class SourceReading:
    """The files that could be read, the error of each that could not, and the checksum of each on disk."""

    readings: list[Reading]
    errors: list[InputError]
    checksums: dict[str, str]
    kept: frozenset[str] = frozenset()
    """Further files, which the caller has from an earlier reading."""


@dataclass(frozen=True)
class _File:
    parsed: ParsedFile
    sha256: str
    size_bytes: int


@contextmanager
def _gathering(errors: list[InputError], name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = name
        errors.append(error)


def _parse(content: Content, shelf: Spool, everything: bool) -> _File:
    sha256 = hashlib.sha256(content.data).hexdigest()
    return _File(ParsedFile(content, shelf, everything=everything), sha256, len(content.data))


def _votes(files: list[_File], others: Collection[Cadence]) -> list[Cadence]:
    return [*others, *(block.timing.vote for file in files for block in file.parsed.blocks)]


def _with_date_order_of_the_others(
    files: list[_File],
    others: Collection[Cadence],
    errors: list[InputError],
    unsettled: Mapping[str, Content],
    shelf: Spool,
    everything: bool,
) -> None:
    """Read again the files whose dates fit several orders, if the other files agree on one."""
    orders = {vote.date_order for vote in _votes(files, others)} - {None}
    if len(orders) != 1:
        return
    errors[:] = [error for error in errors if error.file not in unsettled]
    for name, content in unsettled.items():
        time = content.spec.time.model_copy(update={"date_order": next(iter(orders))})
        with _gathering(errors, name):
            files.append(
                _parse(
                    replace(content, spec=content.spec.model_copy(update={"time": time})), shelf, everything
                )
            )


def _finish(
    files: list[_File], spec: SourceSpec, errors: list[InputError], others: Collection[Cadence]
) -> list[Reading]:
    votes: Counter[int] = Counter()
    for vote in _votes(files, others):
        votes[vote.step] += vote.n_steps
    shared_step = max(sorted(votes), key=lambda step: votes[step], default=0)
    readings = []
    for file in sorted(files, key=lambda file: file.parsed.name):
        with _gathering(errors, file.parsed.name):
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
    shelf = Spool()
    for name, path in paths.items():
        on_file(name)
        contents: list[Content] = []
        with _gathering(errors, name):
            data = read_bytes(path)
            checksums[name] = hashlib.sha256(data).hexdigest()
            contents = [Content(member, raw, spec, calendar) for member, raw in unpack(name, data).items()]
        failed: list[InputError] = []
        for content in contents:
            with _gathering(failed, content.name):
                try:
                    files.append(_parse(content, shelf, everything))
                except UnstatedError as error:
                    if error.key == ("time", "date_order"):
                        unsettled[content.name] = content
                    raise
        # An archive may hold notes beside its data.
        foreign = [error for error in failed if isinstance(error, NotThisTableError)]
        if foreign and len(foreign) < len(contents):
            failed = [error for error in failed if error not in foreign]
            if len(foreign) + len(failed) < len(contents):
                left_out = ", ".join(str(error.file).removeprefix(f"{name}/") for error in foreign)
                files[-1].parsed.notes.append(f"its archive also holds {left_out}, with none of these data.")
        errors += failed
    _with_date_order_of_the_others(files, others, errors, unsettled, shelf, everything)
    readings = _finish(files, spec, errors, others)
    return SourceReading(
        [replace(r, vote=None) if r.name in unsettled else r for r in readings], errors, checksums
    )
