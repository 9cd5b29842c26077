"""Read all the files of a study's experiments."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ingest.cells.sheet import fold
from ingest.errors import InputError, did_you_mean, quoted
from warehouse.experiments.files import TableFiles
from warehouse.experiments.headings import split_heading
from warehouse.experiments.layouts import LAYOUTS
from warehouse.experiments.relations import contradictions
from warehouse.experiments.rows import TableFile, read_file
from warehouse.experiments.settings import Table


@dataclass(frozen=True)
class TableData:
    """An experiment's files as read, and every mistake in them."""

    found: TableFiles
    files: list[TableFile]
    errors: list[InputError]

    @property
    def checksums(self) -> dict[str, str]:
        return {file.name: file.sha256 for file in self.files}


def _complete_labels(files: Sequence[TableFile], names: Sequence[str]) -> None:
    """Give a label that differs only in case or spacing its first spelling, and an absent one its default."""
    spellings: dict[tuple[str, str], str] = {}
    for file in files:
        defaults = {"run": Path(file.name).with_suffix("").as_posix(), "sample": "1"}
        for row in file.rows:
            for name in names:
                text = row.labels.get(name, defaults.get(name, ""))
                row.labels[name] = spellings.setdefault((name, fold(text).rstrip(".")), text)


def _stray_units(files: Sequence[TableFile], table: Table) -> Iterator[InputError]:
    """A misspelt name under units would leave its column with the table's unit."""
    headings = [text for file in files for cell in file.header for text in (cell, split_heading(cell)[0])]
    for name in table.units:
        if fold(name) not in map(fold, headings):
            yield InputError(
                f"there is no column {quoted(name)}, which the study names under units."
                f"{did_you_mean(name, headings)} Correct or remove it there.",
                file=files[0].name,
                line=files[0].header_line,
            )


def read_table(found: TableFiles, on_file: Callable[[str], None] = lambda name: None) -> TableData:
    """Read an experiment's files, and list their mistakes by file and line."""
    layout = LAYOUTS[found.kind]
    files, errors = [], []
    for name, path in found.files.items():
        on_file(name)
        try:
            files.append(read_file(name, path, layout, found.table))
            mistakes = files[-1].errors
        except InputError as error:
            mistakes = [error]
        errors += [InputError(mistake.message, file=name, line=mistake.line) for mistake in mistakes]
    _complete_labels(files, layout.labels)
    if len(files) == len(found.files):
        errors += _stray_units(files, found.table)
        # Under a header with a mistake, sound rows would look wrong.
        if not any(error.line == file.header_line for file in files for error in file.errors):
            errors += contradictions(files, found.table)
    return TableData(found, files, sorted(errors, key=lambda error: (error.file or "", error.line or 0)))
