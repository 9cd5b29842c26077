"""What a user should be told about a built study, beyond its numbers."""

from collections.abc import Iterator, Sequence

from ingest.errors import quoted
from warehouse.database import Connection
from warehouse.quality.fit_findings import fit_warnings
from warehouse.quality.size_findings import size_warnings
from warehouse.quality.source_findings import source_warnings

_FLAGS = {
    "ambiguous_time": "in the hour that the autumn clock change repeats, but which the file has only once",
    "suspect_code": "a run of nines far from the other values. List it under missing if it is a code",
    "out_of_range": "physically impossible. Check the unit, and the codes under missing",
    "stuck": "stuck at one value for longer than chance allows. If that is real, add ignore_checks: stuck",
    "class_sum": "counts whose classes do not add up to their total",
    "spectrum_total": "scans whose bins do not add up to the instrument's own total",
    "duplicate": "the same as in another row or file, and so counted once",
    "conflict": (
        "at odds with another row or file for the same time. Remove the outdated one; "
        "if they are different lanes or stations, list each file as a source of its own"
    ),
}
_MOST_FILES_NAMED = 3
_BIASING_LOSS = 0.25  # The share of usable intervals that the NOx threshold may take without a warning.


def _reading_notes(connection: Connection, site: list[str]) -> Iterator[str]:
    rows = connection.execute(
        """
        select min(source_file), count(distinct source_file) - 1, note
        from (select source_file, unnest(notes) as note from raw.source_files where study = ? and site = ?)
        group by note order by all
        """,
        site,
    ).fetchall()
    for file, others, note in rows:
        yield f"{file}{f' and {others} more' if others else ''}: {note}"


def _flagged_values(connection: Connection, site: list[str]) -> Iterator[str]:
    rows = connection.execute(
        """
        select flag, sum(n_values),
            list({'file': source_file, 'line': line, 'column': name} order by source_file)
        from (
            select flag, source_file, sum(n_values) as n_values, min(first_line) as line,
                first(source_column order by first_line, source_column) as name
            from marts.flagged_values
            where study = ? and site = ? and flag not in ('missing', 'instrument_status')
            group by all
        )
        group by flag order by flag
        """,
        site,
    ).fetchall()
    for flag, count, places in rows:
        named = [
            f"{at['file']}, line {at['line']}, {quoted(at['column'])}" for at in places[:_MOST_FILES_NAMED]
        ]
        yield (
            f"{count} {'value was' if count == 1 else 'values were'} left out as {_FLAGS[flag]}. "
            f"First at: {'; '.join(named)}. See marts.flagged_values."
        )


def _skipped_files(connection: Connection, site: list[str]) -> Iterator[str]:
    sql = "select error from raw.skipped_files where study = ? and site = ? order by all"
    for (error,) in connection.execute(sql, site).fetchall():
        yield f"skipped {error}"


def _uncalibrated(connection: Connection, site: list[str]) -> Iterator[str]:
    rows = connection.execute(
        """
        select source_number, source_column, count(*)
        from staging.stg_measurements
        semi join raw.calibrations using (study, site, source_number, source_column)
        where study = ? and site = ? and flag is null and calibration_factor is null group by all order by all
        """,
        site,
    ).fetchall()
    for number, name, count in rows:
        yield f"{count} values of {quoted(name)} (source {number}) are in no calibration period."


def _signs_of_trouble(connection: Connection, site: list[str]) -> Iterator[str]:
    sql = (
        "select message from marts.quality_warnings where study = ? and site = ? order by check_name, subject"
    )
    yield from (message for (message,) in connection.execute(sql, site).fetchall())


def _unpaired_quantities(connection: Connection, site: list[str]) -> Iterator[str]:
    rows = connection.execute(
        """
        select variable, string_agg(distinct series, ', ' order by series)
        from raw.source_columns c anti join intermediate.int_measured_quantities q
            on c.study = q.study and c.site = q.site and c.variable = q.quantity
        where study = ? and site = ? and raw_table = 'instrument' and variable not in ('no', 'no2')
        group by all order by all
        """,
        site,
    ).fetchall()
    for variable, stations in rows:
        yield f"{variable} has no factor: it is measured at {stations}, not at both stations of a pair."


def _missing_inputs(connection: Connection, site: list[str]) -> str:
    rows = connection.execute(
        """
        select name, count(*)
        from (select unnest(missing_inputs) as name from marts.selection where study = ? and site = ?)
        group by name order by 2 desc, 1
        """,
        site,
    ).fetchall()
    return ", ".join(f"{name} in {count}" for name, count in rows)


def _selection(connection: Connection, site: list[str]) -> Iterator[str]:
    [(total, usable, selected, least)] = connection.execute(
        """
        select n_intervals, n_usable, n_selected, min_intervals
        from marts.sites join raw.sites using (study, site) where study = ? and site = ?
        """,
        site,
    ).fetchall()
    if selected < least:
        steps = connection.execute(
            """
            select reason, n_left_out, meaning, study_key from marts.selection_funnel
            where study = ? and site = ? and n_left_out > 0 order by n_left_out desc, step
            """,
            site,
        ).fetchall()
        causes = [
            f" {reason} took {count}: {meaning}"
            + (f" ({_missing_inputs(connection, site)})" if reason == "missing_data" else "")
            + (f"; see the key {key}." if key else ".")
            for reason, count, meaning, key in steps
        ]
        how_many = f"only {selected}" if selected else "none"
        yield f"{how_many} of the {total} intervals could be selected.{''.join(causes)}"
    elif selected < usable * (1 - _BIASING_LOSS):
        yield (
            f"the tracer's threshold took {1 - selected / usable:.0%} of the otherwise usable intervals. "
            "That can bias the papers' estimators, but the recommended ones do not use it."
        )


def site_warnings(connection: Connection, site: list[str]) -> list[str]:
    """Every warning about one site, given as its study and its name."""
    finders = (
        *(
            _skipped_files,
            _reading_notes,
            _flagged_values,
            _uncalibrated,
            _signs_of_trouble,
            fit_warnings,
        ),
        *(size_warnings, source_warnings, _unpaired_quantities, _selection),
    )
    return [warning for find in finders for warning in find(connection, site)]


def warnings_for(connection: Connection, studies: Sequence[str]) -> list[str]:
    """Warnings about the reading and the selection of these studies, each led by its study and site."""
    sites = connection.execute(
        "select study, site from marts.sites where list_contains(?, study) order by all", [list(studies)]
    ).fetchall()
    return [
        f"{study} / {site}: {warning}"
        for study, site in sites
        for warning in site_warnings(connection, [study, site])
    ]
