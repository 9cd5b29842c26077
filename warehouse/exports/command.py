"""An export, from a mart's name or a statement to a file."""

from dataclasses import dataclass
from pathlib import Path

from warehouse.database import Connection, StrPath, reading, warehouse_path
from warehouse.exports.annotation import annotate
from warehouse.exports.formats import format_name, render
from warehouse.exports.output import check_output, write_atomically
from warehouse.exports.selection import MACROS, fetch, first_sentence, mart_comments, select
from warehouse.exports.studies import of_study
from warehouse.literature.packaged import warehouse_for
from warehouse.progress import Progress, quiet
from warehouse.terminal import table as text_table


@dataclass(frozen=True)
class ExportResult:
    """An export's bytes. `notes` are the caveats that go with its data."""

    data: bytes
    format: str
    n_rows: int
    notes: list[str]
    warnings: list[str]


def export(
    what: str,
    output: StrPath | None = None,
    *,
    format: str | None = None,
    study: str | None = None,
    size: tuple[float, float] | None = None,
    heavy_share: float | None = None,
    warehouse: StrPath | None = None,
    progress: Progress = quiet,
) -> ExportResult:
    """Export a mart, or one read-only statement, as csv, parquet, xlsx, markdown or latex.

    The format follows the suffix of `output`; without one, nothing is written. `size` in nm and
    `heavy_share` go with "harmonised" and "pooled". A mistake raises InputError and writes nothing.
    """
    target = None if output is None else Path(output).expanduser()
    if target:
        check_output(target, warehouse_path(warehouse))
    format = format_name(format, target)
    path, warnings = warehouse_for(what, warehouse, progress)
    with reading(path) as connection:
        selection = select(connection, what, size, heavy_share)
        table, title = fetch(connection, selection.sql), selection.title
        if study is not None:
            table, title = of_study(connection, table, study), f"Study {study}. {title}"
        document = annotate(connection, table, selection.sql, title if title.endswith(".") else f"{title}.")
    data = render(document, format)
    if not table.num_rows:
        warnings.append("the result has no rows.")
    if format == "latex" and b"{[}U+" in data:
        warnings.append(
            "pdflatex lacks some of the characters. They are given by their code, as in [U+4E2D]."
        )
    if target:
        write_atomically(target, data)
    return ExportResult(data, format, table.num_rows, list(document.notes), warnings)


def marts_text(connection: Connection) -> str:
    """What can be exported, a line each."""
    rows = [[name, first_sentence(comment)] for name, comment in mart_comments(connection).items()]
    rows += [[macro, f"{mart} at your own --size and --heavy-share."] for macro, mart in MACROS.items()]
    return text_table(["name", "what it holds"], sorted(rows))
