"""Land a study's files and settings in the raw schema."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.metadata import version
from typing import Any

import numpy as np
import pyarrow as pa

from warehouse.database import Connection
from warehouse.experiments.raw_rows import raw_tables
from warehouse.progress import Progress
from warehouse.quality.checks import run_checks
from warehouse.raw.build_log import log_build
from warehouse.raw.dilution import Row
from warehouse.raw.inventories import inventory_rows
from warehouse.raw.schema import STUDY_TABLES
from warehouse.raw.settings import settings_rows
from warehouse.raw.site_data import SiteData, StudyData, read_studies
from warehouse.raw.spectra import spectra_tables
from warehouse.raw.stored_files import read_changes, scan_file_rows, series_file_rows
from warehouse.raw.stored_series import VALUE_TABLES, store_flags
from warehouse.raw.stored_sites import StoredSite, stored_sites
from warehouse.raw.time_series import TimeSeries
from warehouse.study.inputs import StudyInputs
from warehouse.study.mapping import MappedColumn

# What comes from reading a site's files, as against its settings. The rows of these name their file.
_FILE_TABLES = [
    *(f"raw.{table}" for table in VALUE_TABLES),
    *("raw.spectra", "raw.spectrum_bins", "raw.scan_files", "raw.series_files"),
    *("raw.quality_results", "raw.source_files"),
]
_KEPT_TABLES = [*_FILE_TABLES, "raw.expectations"]
_READ_TABLES = [*_KEPT_TABLES, "raw.holidays", "raw.skipped_files", "raw.site_readings"]
_STORING = "Checking and storing the data"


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
        if reading.name not in source.kept
    ]
    for table, rows_of in (("scan_files", scan_file_rows), ("series_files", series_file_rows)):
        tables[table] = [
            row
            for number, source in data.sources.items()
            for row in rows_of(inputs, data.name, number, source)
        ]
    tables["site_readings"] = [{"reading_sha256": inputs.reading_sha256(data.name)}] * data.is_whole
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


def _delete_read(
    connection: Connection, condition: str, parameters: Sequence[object], kept: Sequence[tuple[str, int, str]]
) -> None:
    """Delete what was read at the sites that meet the condition, but for the rows from the kept files."""
    for table in _READ_TABLES:
        if not (kept and table in _KEPT_TABLES):
            connection.execute(f"delete from {table} where {condition}", parameters)
    if not kept:
        return
    sql = f"select site, source_number, source_file from raw.source_files where {condition}"
    gone: dict[tuple[str, int], list[str]] = {}
    for site, number, file in set(connection.execute(sql, parameters).fetchall()) - set(kept):
        gone.setdefault((site, number), []).append(file)
    of_files = f"{condition} and site = ? and source_number = ? and source_file in (select unnest(?))"
    for (site, number), files in gone.items():
        for table in _FILE_TABLES:
            connection.execute(f"delete from {table} where {of_files}", [*parameters, site, number, files])


def delete_study(
    connection: Connection, study: str, sites: Sequence[str] = (), files: Sequence[tuple[str, int, str]] = ()
) -> None:
    """Delete a study's raw rows, but for what was read at these sites, and from these files.

    A file is given as its site, the number of its source, and its name.
    """
    for table in STUDY_TABLES:
        if table not in _READ_TABLES:
            connection.execute(f"delete from {table} where study = ?", [study])
    _delete_read(connection, "study = ?" + " and site != ?" * len(sites), [study, *sites], files)


def _value_rows(series: TimeSeries, column: MappedColumn) -> pa.Table:
    """A series with what it means in each row. Each text is held once."""
    rows, same = series.rows.drop_columns("class_sum_error"), np.zeros(len(series.rows), np.int8)
    meaning = {
        "source_number": pa.array([series.source_number]),
        "station": pa.array([series.station], pa.string()),
        "variable": pa.array([column.variable]),
        "unit": pa.array([column.unit]),
        "source_column": pa.array([column.name]),
    }
    for name, value in meaning.items():
        rows = rows.append_column(name, pa.DictionaryArray.from_arrays(same, value))
    return rows


def _one_ahead(tables: Iterator[tuple[str, pa.Table]]) -> Iterator[tuple[str, pa.Table]]:
    """DuckDB stores scans on one core, so another makes the next rows meanwhile."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, tables, None)
        while table := coming.result():
            coming = pool.submit(next, tables, None)
            yield table


def _store_series(connection: Connection, all_series: Sequence[TimeSeries], **key: str) -> None:
    """All the values for a table go in together, so that DuckDB can use several cores."""
    values: dict[str, list[pa.Table]] = {}
    for series in all_series:
        if column := series.column:
            values.setdefault(column.domain, []).append(_value_rows(series, column))
        else:
            for table, rows in _one_ahead(spectra_tables(series)):
                insert_rows(
                    connection, table, rows, **key, source_number=series.source_number, station=series.station
                )
    for table, parts in values.items():
        insert_rows(connection, table, pa.concat_tables(parts), **key)


def _store_results(connection: Connection, study: str, data: SiteData, results: pa.Table) -> None:
    """Store the checks' results. Those on kept scans stay, as do those on the class sums of kept values."""
    key = [study, data.name]
    _kerbline_results = results  # DuckDB finds this variable by its name.
    connection.execute(
        """
        delete from raw.quality_results as stored using raw.series_files as kept
        where stored.study = $1 and stored.site = $2 and kept.study = $1 and kept.site = $2
            and stored.source_number = kept.source_number and stored.source_file = kept.source_file
            and check_name != 'class_sum'
        """,
        key,
    )
    connection.execute(
        """
        insert into raw.quality_results by name
        select $1 as study, * exclude (variable, checked, arguments, description, is_from_study)
        from _kerbline_results
        anti join (from raw.quality_results where study = $1 and site = $2)
            using (source_number, source_file, source_column, check_name)
        """,
        key,
    )
    check = "(source_number, source_column, check_name)"
    connection.execute(
        f"""
        delete from raw.expectations where study = $1 and site = $2 and (
            {check} in (select {check} from _kerbline_results)
            or {check} not in (select {check} from raw.quality_results where study = $1 and site = $2)
        )
        """,
        key,
    )
    connection.execute(
        """
        insert into raw.expectations by name
        select distinct $1 as study, * exclude (source_file, n_checked, n_failed, first_line, flag)
        from _kerbline_results
        """,
        key[:1],
    )


def _clear_site(connection: Connection, study: str, data: SiteData) -> bool:
    """Delete what was read at a site before, but for its kept files. Returns whether there was any such."""
    of_site, key = "study = ? and site = ?", [study, data.name]
    kept = [(data.name, number, file) for number, source in data.sources.items() for file in source.kept]
    [(n_files,)] = connection.execute(
        f"select count(*) from raw.source_files where {of_site}", key
    ).fetchall()
    if n_files:
        _delete_read(connection, of_site, key, kept)
    return bool(n_files > len(kept))


def _store_site(connection: Connection, inputs: StudyInputs, data: SiteData) -> None:
    """Check the values of a site that has been cleared, and store them."""
    study = inputs.name
    checked, results = run_checks(data.tracks, data.site)
    new_files = {
        number: {one.name for one in source.readings} - source.kept for number, source in data.sources.items()
    }
    new = [series.of_files(new_files[series.source_number]) for series in checked]
    _store_series(connection, new, study=study, site=data.name)
    for series, new_part in zip(checked, new, strict=True):
        if len(new_part.rows) < len(series.rows):
            store_flags(connection, study, series)
    _store_results(connection, study, data, results)
    _insert_tables(connection, _file_rows(inputs, data), study=study, site=data.name)


def _land_record(connection: Connection, inputs: StudyInputs) -> None:
    study = inputs.study_file.study
    skipped = connection.execute("from raw.skipped_files where study = ?", [inputs.name]).fetchall()
    record = {
        "description": study.description,
        "is_simulated": study.simulated,
        "study_file": str(inputs.study_file.path.resolve()),
        "study_text": inputs.study_file.text,
        # A study with skipped files is never up to date, so that a build without the flag names them again.
        "inputs_sha256": "" if skipped else inputs.sha256,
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
    _insert_tables(connection, {"studies": [record], "input_files": files}, study=inputs.name)


def land(connection: Connection, data: StudyData) -> dict[str, str | None]:
    """Check a study's data, and replace its raw rows with them.

    Returns the checksums of its new and changed files, and None for each that it no longer has.
    """
    name = data.inputs.name
    sql = "select source_file, source_sha256 from raw.input_files where study = ? order by source_file"
    before = dict(connection.execute(sql, [name]).fetchall())
    sites: list[SiteData | StoredSite] = [*data.sites, *data.stored_sites]
    delete_study(connection, name, [site.name for site in sites])
    for read in data.sites:
        _clear_site(connection, name, read)
        _store_site(connection, data.inputs, read)
    for site in sites:
        tables = settings_rows(site.site, site.columns, site.sizers)
        tables["inventory_factors"] = list(inventory_rows(data.inputs, site.name, site.columns))
        _insert_tables(connection, tables, study=name, site=site.name)
    for found in data.experiments:
        for table, rows in raw_tables(found).items():
            insert_rows(
                connection, table, rows, study=name, kind=found.found.kind, experiment=found.found.name
            )
    _land_record(connection, data.inputs)
    now = {file.name: file.sha256 for file in data.inputs.files.values()}
    return {file: now.get(file) for file in before | now if before.get(file) != now.get(file)}


def land_studies(
    connection: Connection,
    stale: list[StudyInputs],
    progress: Progress,
    *,
    skip_broken: bool,
    is_working_copy: bool = False,
) -> list[str]:
    """Read and store studies, a site at a time. Returns a warning for each study that lost files.

    An error may come after some sites are stored, so the connection must be in a transaction. A working copy
    is thrown away after an error. There deletions are committed at once, since only then can new rows take
    the room of the old: the file would otherwise double.
    """

    def store(inputs: StudyInputs, site: SiteData) -> None:
        progress(_STORING, f"{inputs.name}: {site.name}")
        if _clear_site(connection, inputs.name, site) and is_working_copy:
            connection.execute("commit; checkpoint; begin")
        _store_site(connection, inputs, site)

    studies = read_studies(
        [(inputs, stored_sites(connection, inputs)) for inputs in stale],
        skip_broken=skip_broken,
        on_file=lambda name: progress("Reading the files", name),
        reader=partial(read_changes, connection),
        store=store,
    )
    warnings = []
    for study in studies:
        progress(_STORING, study.inputs.name)
        changes = land(connection, study)
        log_build(connection, "build", study.inputs.name, changes)
        if gone := [name for name, sha256 in changes.items() if sha256 is None]:
            warnings.append(
                f"{study.inputs.name}: {', '.join(gone)} left the study, and so did the rows from there."
            )
    return warnings
