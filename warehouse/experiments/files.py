"""Find the files of a study's experiments."""

from dataclasses import dataclass
from pathlib import Path

from ingest.errors import did_you_mean
from warehouse.experiments.layouts import LAYOUTS
from warehouse.experiments.settings import Table
from warehouse.study.files import matching_files
from warehouse.study.load import StudyFile


@dataclass(frozen=True)
class TableFiles:
    """An experiment, and its files by their names relative to the data folder."""

    study: str
    kind: str
    name: str
    table: Table
    files: dict[str, Path]


def find_tables(study_file: StudyFile, data: Path | None) -> list[TableFiles]:
    """Each experiment's files, looked for in `data` or else beside the study file."""
    tables = []
    for kind, name, table in study_file.study.experiments.tables():
        key, known = ("experiments", kind, name), (*LAYOUTS[kind].labels, *LAYOUTS[kind].defined)
        if unknown := [column for column in table.columns if column not in known]:
            message = f"The columns that can be renamed are: {', '.join(known)}."
            raise study_file.error(
                *(
                    ((*key, "columns", one), f"unknown key.{did_you_mean(one, known)} {message}")
                    for one in unknown
                )
            )
        files = matching_files(study_file, key, table.files, data)
        tables.append(TableFiles(study_file.study.study, kind, name, table, files))
    return tables
