"""Run the installed commands as a user does."""

import os
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

from typer.testing import CliRunner

from apps.cli import app
from tests.loaded_dbt import CAN_FORK, run_forked

ROOT = Path(__file__).resolve().parents[1]


def command(name, *arguments):
    return [str(Path(sys.executable).with_name(name)), *map(str, arguments)]


def run(name, *arguments, cwd=None, **environment):
    inherited = {key: value for key, value in os.environ.items() if key != "KERBLINE_WAREHOUSE"}
    return subprocess.run(
        command(name, *arguments),
        cwd=cwd,
        env=inherited | {key: str(value) for key, value in environment.items()},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )


def run_here(*arguments, cwd=".", **environment):
    """A kerbline command within this process, which has its libraries loaded. An error is raised."""
    with chdir(cwd):
        settings = {"KERBLINE_WAREHOUSE": None} | {key: str(value) for key, value in environment.items()}
        done = CliRunner().invoke(app, list(map(str, arguments)), env=settings, catch_exceptions=False)
    return subprocess.CompletedProcess(arguments, done.exit_code, done.stdout, done.stderr)


def plain_dbt(folder, *arguments, forked=True):
    """dbt's own command in the checkout, with its files and the warehouse renamed.duckdb in the folder."""
    settings = {
        "KERBLINE_WAREHOUSE": str(folder / "renamed.duckdb"),
        "DBT_TARGET_PATH": str(folder / "target"),
        "DBT_LOG_PATH": str(folder / "logs"),
        "DBT_LOG_LEVEL_FILE": "none",
    }
    if not (forked and CAN_FORK):
        return run("dbt", *arguments, cwd=ROOT, **settings)
    with chdir(ROOT):
        words = [sys.executable, "-m", "dbt.cli.main", *arguments]
        options = {"encoding": "utf-8", "errors": "replace", "stdout": subprocess.PIPE}
        return run_forked(words, env=os.environ | settings, **options)
