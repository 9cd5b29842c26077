"""A build, from study files to a published warehouse."""

import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb

from ingest.errors import InputError
from warehouse.building.dbt_runner import model_names, started_dbt
from warehouse.building.fingerprint import code_sha256
from warehouse.building.memory import OUT_OF_MEMORY, attach_for_storing, release_memory
from warehouse.building.model_runs import are_kerblines, run_models
from warehouse.building.publish import working_copy
from warehouse.database import Connection, StrPath, attach, connect, is_warehouse, table_names, warehouse_path
from warehouse.experiments.results import experiment_warnings
from warehouse.progress import Progress, quiet
from warehouse.quality.findings import warnings_for
from warehouse.raw.build_log import log_build
from warehouse.study.input_files import known_checksums
from warehouse.study.inputs import find_inputs, load_studies

# Another Kerbline may have changed the scans and not this list of them.
_FORGET_SCANS_OF_OTHER_CODE = """
    delete from raw.scan_files where ? not in (select coalesce(models_sha256, '') from raw.warehouse_format)
"""


@dataclass(frozen=True)
class BuildResult:
    """What a build did. `changed` is false if the warehouse was already up to date."""

    warehouse: Path
    studies: list[str]
    changed: bool
    warnings: list[str]


def _has_current_models(connection: Connection) -> bool:
    built_by = connection.sql("select models_sha256 from raw.warehouse_format").fetchall()
    return built_by == [(code_sha256(),)] and model_names() <= table_names(connection)


def _stored(path: Path) -> tuple[set[str], dict[tuple[str, str], str], bool]:
    """The checksums of the stored studies' inputs and of their files, and whether the models are current."""
    if path.exists():
        with attach(path, read_only=True) as connection:
            if is_warehouse(connection, path):
                inputs = {
                    sha for (sha,) in connection.sql("select inputs_sha256 from raw.studies").fetchall()
                }
                return inputs, known_checksums(connection), _has_current_models(connection)
    return set(), {}, False


def is_current(path: Path) -> bool:
    """Whether a warehouse exists, with all the models of this Kerbline."""
    return _stored(path)[2]


@contextmanager
def publishing(
    path: Path, progress: Progress, studies: Collection[str] | None = None
) -> Iterator[Connection]:
    """Lend a connection for changes to the raw schema; then run the models and publish.

    `studies` names all that change, so that the others' rows can stay. None stands for all.
    """
    from warehouse.raw.schema import add_missing_tables, create_raw_schema

    step = "Running and testing the models"
    try:
        with (
            working_copy(path, lambda: progress("Waiting for another build", "")) as copy,
            started_dbt(copy, lambda detail: progress(step, detail)) as run_dbt,
        ):
            with attach_for_storing(copy) as connection:
                if not is_warehouse(connection, path):
                    create_raw_schema(connection, path)
                add_missing_tables(connection)
                if not _has_current_models(connection) or not are_kerblines(connection):
                    studies = None
                connection.execute("begin")
                connection.execute(_FORGET_SCANS_OF_OTHER_CODE, [code_sha256()])
                yield connection
                connection.execute("update raw.warehouse_format set models_sha256 = ?", [code_sha256()])
                connection.execute("commit")
            release_memory()
            progress(step, "")
            run_models(copy, run_dbt, studies)
    except (MemoryError, duckdb.OutOfMemoryException):
        raise InputError(OUT_OF_MEMORY, file=str(path)) from None
    except (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise InputError(
            f"it cannot be written ({error}), and was left as it was. Check the free space and the "
            "folder's permissions, and on Windows close programs that have it open.",
            file=str(path),
        ) from None


def _result(path: Path, studies: list[str] | None, *, changed: bool, warnings: list[str]) -> BuildResult:
    with connect(path) as connection:
        if studies is None:
            studies = [
                name for (name,) in connection.sql("select study from raw.studies order by 1").fetchall()
            ]
        found = warnings_for(connection, studies) + experiment_warnings(connection, studies)
        return BuildResult(path, studies, changed, warnings + found)


def build(
    studies: StrPath | Iterable[StrPath],
    warehouse: StrPath | None = None,
    *,
    data: StrPath | None = None,
    skip_broken: bool = False,
    progress: Progress = quiet,
) -> BuildResult:
    """Read one study file or several into the warehouse, and run and test the models.

    A study replaces the stored one of its name; other studies stay. Relative paths in a study are taken
    from `data`, or else from beside the study file. A mistake in the input raises InputError and leaves
    the warehouse as it was. With `skip_broken`, files that cannot be read are left out with a warning.
    """
    path = warehouse_path(warehouse)
    paths = [studies] if isinstance(studies, str | os.PathLike) else studies
    folder = Path(data) if data else None
    loaded = load_studies(paths, folder)
    stored, known, models_are_current = _stored(path)
    found = [find_inputs(study_file, folder, known) for study_file in loaded]
    stale = [inputs for inputs in found if inputs.sha256 not in stored]
    changed = bool(stale) or not models_are_current
    warnings = []
    if changed:
        with publishing(path, progress, [inputs.name for inputs in stale]) as connection:
            from warehouse.raw.landing import land_studies  # Slow to import, and often not needed.

            warnings = land_studies(connection, stale, progress, skip_broken=skip_broken)
    return _result(path, [inputs.name for inputs in found], changed=changed, warnings=warnings)


def rebuild(warehouse: StrPath | None = None, *, progress: Progress = quiet) -> BuildResult:
    """Run and test the models again from the raw schema alone, without study or source files."""
    path = warehouse_path(warehouse)
    with connect(path) as connection:
        if not is_warehouse(connection, path):
            raise InputError(
                "it holds no study or literature. Add a study with kerbline build.", file=str(path)
            )
    with publishing(path, progress) as connection:
        log_build(connection, "rebuild")
    return _result(path, None, changed=True, warnings=[])
