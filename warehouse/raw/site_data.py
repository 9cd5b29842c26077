"""Read the files of studies, and check that each site has what its settings need."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import holidays
import pyarrow.compute as pc

from ingest.errors import InputError, together
from ingest.files.content import Calendar
from ingest.source import SourceReading, read_source
from warehouse.experiments.reading import TableData, read_table
from warehouse.raw.stored_sites import StoredSite
from warehouse.raw.time_series import MappingError, TimeSeries, counts_that_follow_each_other, source_series
from warehouse.study.consistency import problems
from warehouse.study.document import KeyPath
from warehouse.study.files import SourceFiles
from warehouse.study.input_files import refuse_changed
from warehouse.study.inputs import StudyInputs
from warehouse.study.load import StudyFile
from warehouse.study.mapping import MappedColumn
from warehouse.study.schema import Site
from warehouse.study.size_consistency import Sizer, size_problems
from warehouse.study.source_consistency import source_problems


@dataclass(frozen=True)
class SiteData:
    """A site's sources by number, as read, and their data as tracks."""

    name: str
    site: Site
    sources: dict[int, SourceReading]
    tracks: list[TimeSeries]
    calendar: Calendar

    @property
    def is_whole(self) -> bool:
        """Whether no file was skipped."""
        return not any(source.errors for source in self.sources.values())

    @property
    def columns(self) -> list[MappedColumn]:
        return [track.column for track in self.tracks if track.column]

    @property
    def sizers(self) -> list[Sizer]:
        return [
            Sizer(track.source_number, track.station, track.is_aerodynamic)
            for track in self.tracks
            if track.station and not track.column
        ]


@dataclass(frozen=True)
class StudyData:
    """All that is to be stored for a study. The stored sites have new settings, and keep their values."""

    inputs: StudyInputs
    sites: list[SiteData]
    stored_sites: list[StoredSite]
    experiments: list[TableData]


def _calendar(site: Site, tracks: Sequence[TimeSeries]) -> Calendar:
    """The days with concentrations, and one on each side, in which their civil time can fall."""
    limits = [
        limit.as_py().date()
        for track in tracks
        if track.station
        for limit in (pc.min(track.rows["start_utc"]), pc.max(track.rows["end_utc"]))
    ]
    days = (
        [min(limits) + timedelta(days=n) for n in range(-1, (max(limits) - min(limits)).days + 2)]
        if limits
        else []
    )
    free_days: Iterable[date] = ()
    if site.country:
        country, _, region = site.country.partition("-")
        free_days = holidays.country_holidays(
            country, subdiv=region or None, years={day.year for day in days}
        )
    return Calendar(site.time_zone, days, frozenset(free_days))


def _mistakes(data: SiteData | StoredSite) -> list[tuple[KeyPath, str]]:
    found = [*problems(data.site, data.columns), *size_problems(data.site, data.sizers, data.columns)]
    return found or list(source_problems(data.site, data.columns))


def _refuse_mistakes(study_file: StudyFile, site: str, mistakes: list[tuple[KeyPath, str]]) -> None:
    if mistakes:
        raise study_file.error(*((("sites", site, *key), message) for key, message in mistakes))


def _site_data(study_file: StudyFile, name: str, read: dict[SourceFiles, SourceReading]) -> SiteData:
    site = study_file.study.sites[name]
    sources = {found.number: reading for found, reading in read.items()}

    def tracks() -> list[TimeSeries]:
        result: list[TimeSeries] = []
        for found in read:
            try:
                result += source_series(name, found.number, found.source, sources[found.number].readings)
            except MappingError as error:
                key: KeyPath = ("sites", name, "sources", found.number - 1, *error.key)
                raise study_file.error((key, str(error))) from None
        return result

    data = SiteData(name, site, sources, found_tracks := tracks(), _calendar(site, found_tracks))
    mistakes = _mistakes(data)
    # A typical week has no dates until the other sources have shown the campaign's.
    undated = [found for found in read if any(r.format == "weekly_profile" for r in read[found].readings)]
    if undated and not mistakes:
        for found in undated:
            sources[found.number] = read_source(found.files, found.source, calendar=data.calendar)
        data = SiteData(name, site, sources, tracks(), data.calendar)
    _refuse_mistakes(study_file, name, mistakes or list(counts_that_follow_each_other(data.tracks)))
    return data


def _refuse_broken(
    read: Sequence[SourceReading], in_tables: Sequence[InputError], *, skip_broken: bool
) -> None:
    blocking = [source for source in read if not (skip_broken and source.readings)]
    by_cause: dict[tuple[str, int | None], list[InputError]] = {}
    for source in blocking:
        for error in source.errors:
            by_cause.setdefault((error.message, error.line), []).append(error)
    errors = [
        InputError(message, file=", ".join(dict.fromkeys(str(error.file) for error in same)), line=line)
        for (message, line), same in by_cause.items()
    ]
    if errors or in_tables:
        could_skip = not in_tables and all(source.readings for source in blocking)
        raise together(
            [*errors, *in_tables], "To build from the other files, add --skip-broken." if could_skip else ""
        )


def _read_whole(_: StudyInputs, found: SourceFiles, on_file: Callable[[str], None]) -> SourceReading:
    return read_source(found.files, found.source, on_file=on_file)


def read_studies(
    studies: Sequence[tuple[StudyInputs, Mapping[str, StoredSite]]],
    *,
    skip_broken: bool,
    on_file: Callable[[str], None],
    reader: Callable[[StudyInputs, SourceFiles, Callable[[str], None]], SourceReading] = _read_whole,
) -> list[StudyData]:
    """Read every source but those of the stored sites. One error names all the files that are broken.

    A source of which no file can be read is never skipped: without a direction, say, the traffic is wrong.
    Nor is a file of an experiment.
    """
    read = {
        found: reader(inputs, found, on_file)
        for inputs, stored in studies
        for found in inputs.sources
        if found.site not in stored
    }
    tables = {inputs.name: [read_table(found, on_file) for found in inputs.tables] for inputs, _ in studies}
    for inputs, _ in studies:  # A row cut short by a logger at work is no fault of the file.
        parts: list[SourceReading | TableData] = [
            *(read[found] for found in inputs.sources if found in read),
            *tables[inputs.name],
        ]
        refuse_changed(inputs.files.values(), dict(item for part in parts for item in part.checksums.items()))
    in_tables = [error for own in tables.values() for table in own for error in table.errors]
    _refuse_broken(list(read.values()), in_tables, skip_broken=skip_broken)
    gathered = []
    for inputs, stored in studies:
        for site in stored.values():
            _refuse_mistakes(inputs.study_file, site.name, _mistakes(site))
        sites = [
            _site_data(
                inputs.study_file,
                name,
                {found: read[found] for found in inputs.sources if found.site == name},
            )
            for name in inputs.study_file.study.sites
            if name not in stored
        ]
        gathered.append(StudyData(inputs, sites, list(stored.values()), tables[inputs.name]))
    return gathered
