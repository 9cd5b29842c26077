"""Land a study's files and settings in the raw schema."""

from collections.abc import Mapping, Sequence
from functools import partial
from importlib.metadata import version
from typing import Any

import pyarrow as pa

from warehouse.database import Connection
from warehouse.experiments.raw_rows import raw_tables
from warehouse.progress import Progress
from warehouse.quality.checks import run_checks
from warehouse.raw.build_log import log_build
from warehouse.raw.dilution import Row
from warehouse.raw.schema import STUDY_TABLES
from warehouse.raw.settings import settings_rows
from warehouse.raw.site_data import SiteData, StudyData, read_studies
from warehouse.raw.spectra import spectra_tables
from warehouse.raw.stored_scans import read_changes, scan_file_rows
from warehouse.raw.stored_sites import StoredSite, stored_sites
from warehouse.raw.time_series import TimeSeries
from warehouse.study.inputs import StudyInputs

# What comes from reading a site's files, as against its settings.
_SCAN_TABLES = [
    "raw.spectra",
    "raw.spectrum_bins",
    "raw.scan_files",
    "raw.source_files",
    "raw.quality_results",
]
_READ_TABLES = [
    *_SCAN_TABLES,
    "raw.instrument",
    "raw.meteo",
    "raw.traffic",
    "raw.holidays",
    "raw.site_readings",
]


def insert_rows(connection: Connection, table: str, rows: pa.Table, **constants: Any) -> None:
    """Append `rows`, each with the same `constants`. Only names of ours become SQL text."""
    if rows.num_rows:
        # DuckDB finds this variable by its name. A registered table would stay in memory until the commit.
        _kerbline_rows = rows
        added = "".join(f", ${name} as {name}" for name in constants)
        connection.execute(f"insert into raw.{table} by name select *{added} from _kerbline_rows", constants)


def _file_rows(inputs: StudyInputs, data: SiteData) -> dict[str, list[Row]]:
    tables: dict[str, list[Row]] = {
        "holidays": [{"local_date": day} for day in sorted(data.calendar.holidays)]
    }
    tables["source_files"] = [
        {
            "source_number": number,
            "source_file": reading.name,
            "source_sha256": reading.sha256,
            "source_format": reading.format,
            "size_bytes": reading.size_bytes,
            "n_rows": reading.n_rows,
            "row_duration_s": reading.row_duration_s,
            "notes": reading.notes,
        }
        for number, source in data.sources.items()
        for reading in source.readings
    ]
    tables["scan_files"] = [
        row
        for number, source in data.sources.items()
        for row in scan_file_rows(inputs, data.name, number, source)
    ]
    tables["skipped_files"] = [
        {"source_number": number, "source_file": error.file, "error": str(error)}
        for number, source in data.sources.items()
        for error in source.errors
    ]
    return tables


def _insert_tables(
    connection: Connection, tables: Mapping[str, Sequence[Mapping[str, Any]]], **key: str
) -> None:
    for table, rows in tables.items():
        names = dict.fromkeys(name for row in rows for name in row)  # A row may leave some out.
        insert_rows(
            connection, table, pa.table({name: [row.get(name) for row in rows] for name in names}), **key
        )


def _land_track(connection: Connection, study: str, track: TimeSeries) -> None:
    origin = {
        "study": study,
        "site": track.site,
        "source_number": track.source_number,
        "station": track.station,
    }
    if column := track.column:
        meaning = {"variable": column.variable, "unit": column.unit, "source_column": column.name}
        insert_rows(
            connection, column.domain, track.rows.drop_columns("class_sum_error"), **origin, **meaning
        )
    else:
        for table, rows in spectra_tables(track):
            insert_rows(connection, table, rows, **origin)


def delete_study(
    connection: Connection, study: str, sites: Sequence[str] = (), files: Sequence[tuple[str, int, str]] = ()
) -> None:
    """Delete a study's raw rows, but for what was read at these sites, and from these files of scans.

    A file is given as its site, the number of its source, and its name.
    """
    _kerbline_files = pa.table(list(zip(*files, strict=True)), ["site", "number", "name"]) if files else None
    for table in STUDY_TABLES:
        sql, parameters = f"delete from {table} as stored where study = ?", list[object]([study])
        if sites and table in _READ_TABLES:
            sql += " and not list_contains(?, site)"
            parameters.append(sites)
        if files and table in _SCAN_TABLES:
            sql += """ and not exists (
                from _kerbline_files as kept
                where kept.site = stored.site and number = source_number and name = source_file
            )"""
        connection.execute(sql, parameters)


def _land_record(connection: Connection, data: StudyData) -> None:
    inputs, study = data.inputs, data.inputs.study_file.study
    record = {
        "description": study.description,
        "is_simulated": study.simulated,
        "study_file": str(inputs.study_file.path.resolve()),
        "study_text": inputs.study_file.text,
        # A study with skipped files is never up to date, so that a build without the flag names them again.
        "inputs_sha256": inputs.sha256 if all(site.is_whole for site in data.sites) else "",
        "kerbline_version": version("kerbline"),
    }
    files = [
        {
            "source_file": file.name,
            "source_sha256": file.sha256,
            "file_state": file.state if file.is_settled else None,
        }
        for file in inputs.files.values()
    ]
    readings = [
        {"site": site.name, "reading_sha256": inputs.reading_sha256(site.name)}
        for site in data.sites
        if site.is_whole
    ]
    _insert_tables(
        connection, {"studies": [record], "input_files": files, "site_readings": readings}, study=inputs.name
    )


def land(connection: Connection, data: StudyData) -> dict[str, str | None]:
    """Check a study's data, and replace its raw rows with them.

    Returns the checksums of its new and changed files, and None for each that it no longer has.
    """
    name = data.inputs.name
    sql = "select source_file, source_sha256 from raw.input_files where study = ? order by source_file"
    before = dict(connection.execute(sql, [name]).fetchall())
    kept = [
        (site.name, number, file)
        for site in data.sites
        for number, source in site.sources.items()
        for file in source.kept
    ]
    delete_study(connection, name, [site.name for site in data.stored_sites], kept)
    if data.sites:
        tracks, results = run_checks([track for site in data.sites for track in site.tracks])
        for track in tracks:
            _land_track(connection, name, track)
        insert_rows(connection, "quality_results", results, study=name)
    for read in data.sites:
        _insert_tables(connection, _file_rows(data.inputs, read), study=name, site=read.name)
    sites: list[SiteData | StoredSite] = [*data.sites, *data.stored_sites]
    for site in sites:
        _insert_tables(
            connection, settings_rows(site.site, site.columns, site.sizers), study=name, site=site.name
        )
    for found in data.experiments:
        for table, rows in raw_tables(found).items():
            insert_rows(
                connection, table, rows, study=name, kind=found.found.kind, experiment=found.found.name
            )
    _land_record(connection, data)
    now = {file.name: file.sha256 for file in data.inputs.files.values()}
    return {file: now.get(file) for file in before | now if before.get(file) != now.get(file)}


def land_studies(
    connection: Connection, stale: list[StudyInputs], progress: Progress, *, skip_broken: bool
) -> list[str]:
    """Read and store studies. Returns the warnings that only this build can give."""

    gathered = read_studies(
        [(inputs, stored_sites(connection, inputs)) for inputs in stale],
        skip_broken=skip_broken,
        on_file=lambda name: progress("Reading the files", name),
        reader=partial(read_changes, connection),
    )
    warnings = []
    for study in gathered:
        progress("Checking and storing the data", study.inputs.name)
        changes = land(connection, study)
        log_build(connection, "build", study.inputs.name, changes)
        if gone := [name for name, sha256 in changes.items() if sha256 is None]:
            warnings.append(
                f"{study.inputs.name}: {', '.join(gone)} left the study, and so did the rows from there."
            )
    return warnings
