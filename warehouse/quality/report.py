"""The quality of a warehouse's data, as text."""

import textwrap
from collections.abc import Iterator, Sequence

from ingest.time.durations import format_duration
from warehouse.database import Connection, records
from warehouse.quality.findings import Finding, read_findings
from warehouse.results.factors import site_title
from warehouse.terminal import WIDTH, printable, table

_OF_SITE = "where study = ? and site = ?"


def _sources(connection: Connection, key: list[str]) -> str:
    rows = connection.execute(
        f"""
        select source_number, min(source_file), count(*), string_agg(distinct source_format, ', '),
            sum(n_rows), median(row_duration_s)
        from raw.source_files {_OF_SITE} group by all order by 1
        """,
        key,
    ).fetchall()
    cells = [
        [
            str(number),
            name + (f" and {count - 1} more" if count > 1 else ""),
            kind,
            str(n),
            format_duration(step),
        ]
        for number, name, count, kind, n, step in rows
    ]
    return table(["source", "files", "format", "rows", "each"], cells, right=(0, 3))


def _checks(connection: Connection, key: list[str]) -> str:
    rows = connection.execute(
        f"""
        select check_name, sum(n_checked), sum(n_failed),
            first(source_file || ', line ' || first_line order by source_number, source_file, first_line)
                filter (where n_failed > 0)
        from marts.quality_checks {_OF_SITE} group by all order by 1
        """,
        key,
    ).fetchall()
    cells = [[name, str(checked), str(failed), place or ""] for name, checked, failed, place in rows]
    return table(["check", "values", "failed", "first at"], cells, right=(1, 2))


def _flagged(connection: Connection, key: list[str]) -> str:
    rows = connection.execute(
        f"""
        select source_number, source_column, flag, sum(n_values),
            first(source_file || ', line ' || first_line order by source_file),
            list_sort(list_distinct(flatten(list(statuses))))
        from marts.flagged_values {_OF_SITE} group by all order by all
        """,
        key,
    ).fetchall()
    cells = [
        [str(number), column, flag + (f" ({'; '.join(statuses[:3])})" if statuses else ""), str(n), place]
        for number, column, flag, n, place, statuses in rows
    ]
    header = ["source", "column", "left out as", "values", "first at"]
    return table(header, cells, right=(0, 3)) if rows else "No value was left out."


def _warnings(findings: Sequence[Finding]) -> str:
    """Lines for the study file are neither wrapped nor indented, so that they can be pasted."""
    lines = []
    for finding in findings:
        mark = "!! " if finding.is_open else "! "
        text, indent = printable(finding.text), " " * len(mark)
        lines += textwrap.wrap(text, WIDTH, initial_indent=mark, subsequent_indent=indent)
        lines += filter(None, [printable(finding.lines_to_paste)])
    return "\n".join(lines) or "No warnings."


def _sections(connection: Connection) -> Iterator[str]:
    findings = read_findings(connection)
    for site in records(connection, "from marts.sites order by study, site", []):
        key = [site["study"], site["site"]]
        yield f"== {site_title(site)}"
        yield _warnings([one for one in findings if [one.study, one.site] == key])
        yield from (part(connection, key) for part in (_sources, _checks, _flagged))
    for study in dict.fromkeys(one.study for one in findings if one.site is None):
        yield f"== {printable(study)}"
        yield _warnings([one for one in findings if one.study == study and one.site is None])


def quality_text(connection: Connection) -> str:
    """For each site: its warnings, its sources, the checks' results, and the values left out.

    Warnings about an experiment or a whole study follow.
    """
    return "\n\n".join(_sections(connection))
