"""Run an analyst's models and tests on a working copy, before it is published."""

import os
import subprocess
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import duckdb

from warehouse import terminal
from warehouse.analysts.project import Project
from warehouse.analysts.running import run_dbt, run_results
from warehouse.analysts.stale_tables import log_project
from warehouse.building.dbt_runner import ModelError
from warehouse.building.memory import attach_for_storing
from warehouse.database import Connection

_FIRST_ROWS, _MOST_FAILURES, _WIDEST_CELL = 5, 10, 200


def _cell(value: object) -> str:
    text = "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)
    return text if len(text) <= _WIDEST_CELL else f"{text[:_WIDEST_CELL]}..."


def _first_rows(connection: Connection, sql: str) -> str:
    from python_udfs.bindings.plugin import register  # Slow to import.

    try:
        try:
            rows = connection.sql(sql)
        except duckdb.CatalogException:
            register(connection)
            rows = connection.sql(sql)
        first = rows.limit(_FIRST_ROWS).to_arrow_table()
    except duckdb.Error:
        return "Run kerbline dbt test to see them."
    cells = zip(*(map(_cell, column.to_pylist()) for column in first.columns), strict=True)
    return terminal.table(first.column_names, cells)


def _told(connection: Connection, result: Mapping[str, Any]) -> str:
    kind, _, name = result["unique_id"].split(".")[:3]
    if kind != "test" or result["status"] == "error":
        verb = "could not be run" if result["status"] == "error" else "failed"
        return f"The {kind.replace('_', ' ')} {name} {verb}: {(result['message'] or '').strip()}"
    count, verb = result["failures"], "warns of" if result["status"] == "warn" else "failed for"
    rows = "1 row" if count == 1 else f"{count} rows" + ", first" * (count > _FIRST_ROWS)
    return f"The test {name} {verb} {rows}:\n{_first_rows(connection, result['compiled_code'])}"


def run_project(database: Path, project: Project, warn: Callable[[str], None]) -> None:
    """Build and test the project over all studies, or raise ModelError."""
    (project.target / "run_results.json").unlink(missing_ok=True)
    # dbt's own variables could skip tests or empty the models. The secrets are for the project's env_var().
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith("DBT_") or "_ENV_" in name
    } | {"PYTHON_DOTENV_DISABLED": "1"}
    arguments = [
        "build",
        "--select",
        "package:this",
        "--full-refresh",
        "--no-use-colors",
        "--log-level",
        "error",
    ]
    done = run_dbt(
        arguments,
        database,
        project,
        read_only=False,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    results = run_results(project.target)
    with attach_for_storing(database) as connection:
        if done.returncode:
            failed = [result for result in results if result["status"] in ("error", "fail")]
            causes = [_told(connection, result) for result in failed[:_MOST_FAILURES]] or [
                done.stdout.strip()
            ]
            causes += [f"And {len(failed) - _MOST_FAILURES} more."] * (len(failed) > _MOST_FAILURES)
            opening = f"the project {project.name} did not pass, so the warehouse was left as it was."
            raise ModelError("\n\n".join([opening, *causes]))
        for result in results:
            if result["status"] == "warn":
                warn(_told(connection, result))
        log_project(connection, results)
