"""Read a source, but for those of its files whose scans are stored as they would be read again.

Only files of scans are kept. They hold most of a long record, and no check of a scan looks beyond its own
file, except that for repeated stamps. The checks of other values look at the whole series.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import pyarrow as pa
import pyarrow.compute as pc

from ingest.source import SourceReading, read_source
from ingest.time.timing import Cadence
from warehouse.database import Connection, Record, records
from warehouse.quality.checks import CHECKS
from warehouse.study.files import SourceFiles
from warehouse.study.inputs import StudyInputs

_WITHOUT_REPEATS = """
    from raw.scan_files
    join (select * exclude (diameter_nm, lower_nm, upper_nm, to_dndlogdp) from raw.spectrum_bins)
        using (study, site, source_number, source_file)
    anti join (from raw.quality_results where check_name = 'duplicates' and n_failed > 0)
        using (study, site, source_number, source_file)
    where study = ? and site = ? and source_number = ?
    order by source_file
"""


def scan_file_rows(inputs: StudyInputs, site: str, number: int, source: SourceReading) -> Iterator[Record]:
    """The rows of raw.scan_files: the files just read that a later build may keep."""
    for reading in source.readings:
        if reading.vote and reading.scan_groups and not reading.series and reading.name in source.checksums:
            [scans] = reading.scan_groups
            yield {
                "source_number": number,
                "source_file": reading.name,
                "reading_sha256": inputs.file_reading_sha256(site, number, reading.name),
                "first_utc": pc.min(scans.rows["start_utc"]).as_py(),
                "last_utc": pc.max(scans.rows["end_utc"]).as_py(),
                **reading.vote._asdict(),
            }


def _telling(files: list[Record]) -> set[str]:
    """The few files that show the period and the kinds of diameter of all, which a site's checks need."""
    earliest, latest = min(files, key=lambda f: f["first_utc"]), max(files, key=lambda f: f["last_utc"])
    of_each_kind = {file["diameter_kind"]: file for file in sorted(files, key=lambda f: f["last_utc"])}
    return {file["source_file"] for file in (earliest, latest, *of_each_kind.values())}


@dataclass(frozen=True)
class _Stored:
    connection: Connection
    inputs: StudyInputs
    found: SourceFiles

    @property
    def _key(self) -> list[object]:
        return [self.inputs.name, self.found.site, self.found.number]

    def unchanged(self) -> dict[str, Cadence]:
        found = self.found
        files = [
            file
            for file in records(self.connection, _WITHOUT_REPEATS, self._key)
            if (name := file["source_file"]) in found.files
            and file["reading_sha256"] == self.inputs.file_reading_sha256(found.site, found.number, name)
        ]
        read_anyway = _telling(files) if files else set()
        return {
            file["source_file"]: Cadence(*(file[name] for name in Cadence._fields))
            for file in files
            if file["source_file"] not in read_anyway
        }

    def sharing_stamps(self, kept: Mapping[str, Cadence], read: SourceReading) -> set[str]:
        parts = [group.rows for one in read.readings for group in one.scan_groups]
        if not (kept and parts):
            return set()
        _kerbline_stamps = pa.concat_tables(parts)  # DuckDB finds this variable by its name.
        sql = """
            select distinct source_file from raw.spectra
            semi join (select start_utc from _kerbline_stamps where flag is null) using (start_utc)
            where study = ? and site = ? and source_number = ? and (flag is null or list_contains(?, flag))
        """
        of_checks = [check.flag for check in CHECKS]  # A row that gets one of these has been compared.
        found = self.connection.execute(sql, [*self._key, of_checks]).fetchall()
        return {name for (name,) in found if name in kept}


def read_changes(
    connection: Connection, inputs: StudyInputs, found: SourceFiles, on_file: Callable[[str], None]
) -> SourceReading:
    """The source's files, without those that it names as `kept`. Files that share a stamp are all read."""
    stored = _Stored(connection, inputs, found)
    kept = {} if found.source.columns else stored.unchanged()
    while True:
        paths = {name: path for name, path in found.files.items() if name not in kept}
        read = read_source(paths, found.source, others=kept.values(), on_file=on_file)
        if not (repeated := stored.sharing_stamps(kept, read)):
            return replace(read, kept=frozenset(kept))
        kept = {name: vote for name, vote in kept.items() if name not in repeated}
