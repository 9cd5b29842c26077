"""Run the installed commands as a user does."""

import os
import subprocess
import sys
from pathlib import Path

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


def run_in_batches(path, models, batch_rows):
    """Make these models anew in a warehouse. Returns dbt's log, which has their SQL."""
    done = run(
        *("dbt", "run", "--select", models, "--debug", "--vars", f"batch_rows: {batch_rows}"),
        cwd=ROOT,
        KERBLINE_WAREHOUSE=path,
        DBT_TARGET_PATH=path.with_name("target"),
        DBT_LOG_PATH=path.with_name("logs"),
    )
    assert done.returncode == 0, done.stdout[-3000:]
    return done.stdout
