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
