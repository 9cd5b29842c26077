"""Say what files hold, as Kerbline reads them."""

import textwrap
from pathlib import Path
from typing import Any

from ingest.errors import InputError
from ingest.summary import Summary, summarise
from ingest.time.durations import format_duration
from warehouse.study.files import find_files
from warehouse.study.load import load_study
from warehouse.terminal import WIDTH, printable, table


def _under_study(study: Path, data: Path | None, only: Path | None) -> list[Summary]:
    summaries = []
    for found in find_files(load_study(study), data):
        for name, path in found.files.items():
            if only is None or path.resolve() == only.resolve():
                for summary in summarise(path, found.source, name):
                    for series in summary["variables"]:
                        if stated := found.source.columns.get(series["name"]):
                            series |= stated.model_dump(
                                include={"variable", "unit", "station"}, exclude_none=True
                            )
                    summaries.append(summary | {"site": found.site, "source": found.number})
    if not summaries and only is None:
        raise InputError("it has only experiments, whose tables kerbline build checks.", file=str(study))
    if not summaries:
        raise InputError(
            f"no source of {study} names this file. Check the patterns, or --data.", file=str(only)
        )
    return summaries


def inspect(path: Path, study: Path | None = None, data: Path | None = None) -> list[Summary]:
    """Summaries of a file alone or as a study reads it; for a study file, of all its files."""
    if path.suffix.lower() in (".yml", ".yaml"):
        return _under_study(path, data, None)
    return summarise(path) if study is None else _under_study(study, data, path)


def _when(summary: Summary) -> str:
    text = f"{summary['rows']} rows"
    if summary["row_duration_s"]:
        text += f" of {format_duration(summary['row_duration_s'])}"
    if summary["first_start"]:
        clock = "by the file's own clock" if "time.zone" in summary["needs"] else "UTC"
        text += f", {summary['first_start'][:19]} to {summary['last_end'][:19]} {clock}"
    return text


def _spectrum(spectrum: Summary) -> str:
    total, error = spectrum["first_total_cm3"], spectrum["worst_total_error"]
    return (
        f"Size distribution: {spectrum['bins']} bins from {spectrum['min_nm']:g} to "
        f"{spectrum['max_nm']:g} nm, given as {spectrum['given_as']}. Valid scans: {spectrum['n_valid']}."
        + (f" The first holds {total:.6g} per cm3." if total is not None else "")
        + (f" The bins are within {error:.3%} of the instrument's total." if error is not None else "")
        + (" The bins change within the file." if spectrum["n_sets_of_bins"] > 1 else "")
    )


def _cells_of(series: Summary) -> str:
    where = ", ".join(f"{name}: {' or '.join(values)}" for name, values in series.get("where", {}).items())
    return f"{series['column']} where {where}" if where else str(series["name"])


def _setting(key: str, value: Any) -> str:
    shown = format_duration(value) if key == "duration" else value
    return f"{key}: {' + '.join(value) if isinstance(value, list) else shown}"


def summary_text(summary: Summary) -> str:
    """A summary for people."""
    time = ", ".join(_setting(key, value) for key, value in summary["time"].items())
    rows = [
        [
            _cells_of(series) if summary["format"] == "table" else series["name"],
            series["unit"] or "?",
            series["variable"] or "",
            str(series["n_valid"]),
            "" if series["mean"] is None else f"{series['mean']:.6g}",
            ", ".join(f"{flag} {count}" for flag, count in series["flags"].items()),
        ]
        for series in summary["variables"]
    ]
    remarks = [
        *([_spectrum(summary["spectrum"])] if "spectrum" in summary else []),
        *(f"Status in {count} rows: {status}" for status, count in list(summary["statuses"].items())[:10]),
        *(f"Cannot be used, {name}: {why}" for name, why in summary["refused"].items()),
        *(f"Note: {note}" for note in summary["notes"]),
        *(f"To state in the study, {key}: {why}" for key, why in summary["needs"].items()),
    ]
    head = [
        f"{summary['file']}: {summary['title']} (format: {summary['format']})",
        _when(summary),
        f"Time {time}",
    ]
    parts = [
        printable("\n".join(head)),
        table(["name", "unit", "variable", "valid", "mean", "left out"], rows, right=(3, 4)) if rows else "",
        "\n".join(textwrap.fill(printable(remark), WIDTH, subsequent_indent="  ") for remark in remarks),
    ]
    return "\n\n".join(filter(None, parts))
