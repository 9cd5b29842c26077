"""Read a source, but for those of its files whose rows are stored as they would be read again.

No check of a scan looks beyond its own file, except that for repeated stamps, so kept scans stay where they
are. Other kept values come back from the raw schema: see stored_series.py.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace

import pyarrow as pa
import pyarrow.compute as pc

from ingest.series.reading import Reading
from ingest.source import SourceReading, read_source
from ingest.time.timing import Cadence
from warehouse.database import Connection, Record
from warehouse.quality.suites import CHECK_FLAGS
from warehouse.raw.stored_series import OF_SOURCE, StoredSeries
from warehouse.study.files import SourceFiles
from warehouse.study.inputs import StudyInputs

_SCANS_WITHOUT_REPEATS = f"""
    from raw.scan_files
    join (select * exclude (diameter_nm, lower_nm, upper_nm, to_dndlogdp) from raw.spectrum_bins)
        using (study, site, source_number, source_file)
    anti join (from raw.quality_results where check_name = 'duplicates' and n_failed > 0)
        using (study, site, source_number, source_file)
    where {OF_SOURCE}
    order by source_file
"""
# A value out of range does not show whether its classes add up, which matters if it comes back into range.
_SERIES_WITH_PLAIN_FLAGS = f"""
    from raw.series_files
    join raw.source_files using (study, site, source_number, source_file)
    anti join (
        select study, site, source_number, source_file from raw.quality_results
        where check_name in ('range', 'class_sum') and n_failed > 0
        group by study, site, source_number, source_file, source_column having count(*) = 2
    ) using (study, site, source_number, source_file)
    where {OF_SOURCE}
    order by source_file
"""


def _stand_alone(source: SourceReading) -> Iterator[Reading]:
    """The files just read that needed neither the others nor the site's calendar, and are in no archive."""
    for reading in source.readings:
        is_new = reading.name in source.checksums and reading.name not in source.kept
        if is_new and reading.vote and reading.format != "weekly_profile":
            yield reading


def _file_row(inputs: StudyInputs, site: str, number: int, reading: Reading) -> Record:
    return {
        "source_number": number,
        "source_file": reading.name,
        "reading_sha256": inputs.file_reading_sha256(site, number, reading.name),
        **(reading.vote._asdict() if reading.vote else {}),
    }


def scan_file_rows(inputs: StudyInputs, site: str, number: int, source: SourceReading) -> Iterator[Record]:
    """The rows of raw.scan_files: the files of scans just read that a later build may keep."""
    for reading in _stand_alone(source):
        if reading.scan_groups and not reading.series:
            [scans] = reading.scan_groups
            yield _file_row(inputs, site, number, reading) | {
                "first_utc": pc.min(scans.rows["start_utc"]).as_py(),
                "last_utc": pc.max(scans.rows["end_utc"]).as_py(),
            }


def series_file_rows(inputs: StudyInputs, site: str, number: int, source: SourceReading) -> Iterator[Record]:
    """The rows of raw.series_files: the same for files without scans."""
    for reading in _stand_alone(source):
        if not reading.scan_groups:
            yield _file_row(inputs, site, number, reading)


def _telling(files: Collection[Record]) -> set[str]:
    """The few files that show the period and the kinds of diameter of all, which a site's checks need."""
    if not files:
        return set()
    earliest, latest = min(files, key=lambda f: f["first_utc"]), max(files, key=lambda f: f["last_utc"])
    of_each_kind = {file["diameter_kind"]: file for file in sorted(files, key=lambda f: f["last_utc"])}
    return {file["source_file"] for file in (earliest, latest, *of_each_kind.values())}


@dataclass(frozen=True)
class _Stored:
    connection: Connection
    inputs: StudyInputs
    found: SourceFiles

    @property
    def key(self) -> dict[str, object]:
        return {"study": self.inputs.name, "site": self.found.site, "number": self.found.number}

    def unchanged(self, sql: str) -> dict[str, Record]:
        found = self.found
        return {
            name: file | {"cadence": Cadence(*(file[field] for field in Cadence._fields))}
            for file in self.connection.sql(sql, params=self.key).to_arrow_table().to_pylist()
            if (name := file["source_file"]) in found.files
            and file["reading_sha256"] == self.inputs.file_reading_sha256(found.site, found.number, name)
        }

    def sharing_stamps(self, kept: Mapping[str, Record], read: SourceReading) -> set[str]:
        parts = [group.rows for one in read.readings if one.name not in kept for group in one.scan_groups]
        if not (kept and parts):
            return set()
        _kerbline_stamps = pa.concat_tables(parts)  # DuckDB finds this variable by its name.
        sql = f"""
            select distinct source_file from raw.spectra
            semi join (select start_utc from _kerbline_stamps where flag is null) using (start_utc)
            where {OF_SOURCE} and (flag is null or list_contains($flags, flag))
        """
        # A row that a check has flagged was compared.
        found = self.connection.execute(sql, self.key | {"flags": CHECK_FLAGS}).fetchall()
        return {name for (name,) in found if name in kept}


def read_changes(
    connection: Connection, inputs: StudyInputs, found: SourceFiles, on_file: Callable[[str], None]
) -> SourceReading:
    """The source's files, without most of the scans that it names as `kept`.

    Files of scans that share a stamp are not kept.
    """
    stored = _Stored(connection, inputs, found)
    if not connection.execute(
        f"select 1 from raw.source_files where {OF_SOURCE} limit 1", stored.key
    ).fetchall():
        return read_source(found.files, found.source, on_file=on_file)
    scans = {} if found.source.columns else stored.unchanged(_SCANS_WITHOUT_REPEATS)
    series = StoredSeries(connection, stored.key, found, stored.unchanged(_SERIES_WITH_PLAIN_FLAGS))
    while True:
        kept, first_files = {**scans, **series.files}, series.first_files()
        read_anyway = _telling(scans.values()) | {first["source_file"] for first in first_files.values()}
        unread = {name: file["cadence"] for name, file in kept.items() if name not in read_anyway}
        paths = {name: path for name, path in found.files.items() if name not in unread}
        read = read_source(paths, found.source, others=unread.values(), on_file=on_file)
        if repeated := stored.sharing_stamps(scans, read):
            scans = {name: file for name, file in scans.items() if name not in repeated}
        elif (from_raw := series.readings(first_files, read)) is None:
            series = replace(series, files={})
        else:
            readings = [*from_raw, *(one for one in read.readings if one.name not in series.files)]
            return replace(read, readings=sorted(readings, key=lambda one: one.name), kept=frozenset(kept))
