"""Run the dbt project on a warehouse file."""

import errno
import json
import os
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from warehouse.project import project_folder

SCHEMAS = ("staging", "intermediate", "marts")
ACROSS_STUDIES = ("tag:literature", "tag:comparison")
"""The models that compare studies. In every other, a study's rows depend on that study alone."""
DONE = "kerbline: done"
STARTED = "kerbline: started "
_NO_ROOM = (
    "No space left on device",
    "File too large",
    "not enough space on the disk",
    "Disk quota exceeded",
)
_REUSED_BY = re.compile(r"reused_by\('(\w+)'\)")
_waiting: ContextVar["subprocess.Popen[str] | None"] = ContextVar("waiting", default=None)

RunDbt = Callable[[list[str]], None]
"""Builds with these further options, or raises ModelError."""


class ModelError(Exception):
    """A dbt model or data test failed."""


@cache
def _model_files() -> dict[str, Path]:
    return {
        f"{schema}.{file.stem}": file
        for schema in SCHEMAS
        for file in sorted((project_folder() / "models" / schema).rglob("*.sql"))
        if "materialized='ephemeral'" not in file.read_text(encoding="utf-8")
    }


def model_names() -> set[str]:
    """The tables and views that the project makes, as schema.name."""
    return set(_model_files())


def study_tables() -> list[str]:
    """The models whose rows each belong to one study."""
    return [
        name
        for name, file in _model_files().items()
        if file.parent.name not in ("literature", "comparison", "staging")
    ]


@cache
def reused_tables() -> dict[str, str]:
    """The models that keep unchanged intervals (macros/reuse.sql), each with the model of its checksums."""
    found = {
        name: _REUSED_BY.search(file.read_text(encoding="utf-8")) for name, file in _model_files().items()
    }
    return {name: f"intermediate.{match[1]}" for name, match in found.items() if match}


def _send(process: "subprocess.Popen[str]", words: list[str]) -> None:
    with suppress(OSError):  # It has ended already, and its output says why.
        print(json.dumps(words), file=process.stdin, flush=True)


def _run(process: "subprocess.Popen[str]", options: list[str], on_progress: Callable[[str], None]) -> None:
    problems = []
    _send(process, options)
    for line in process.stdout or ():
        if line.strip() == DONE:
            return
        if line.startswith(STARTED):
            on_progress(line.removeprefix(STARTED).strip())
        elif not (line.startswith("{") and line.rstrip().endswith("}")):
            problems.append(line.rstrip())
        elif not (event := json.loads(line)["info"])["name"].startswith("Log"):
            problems += event["msg"].splitlines()
    said = "\n".join(problems[:30])
    if any(words in said for words in _NO_ROOM):
        raise OSError(errno.ENOSPC, "there is no room for the models")
    if "Out of Memory" in said:
        raise MemoryError
    if process.wait() < 0:
        raise ModelError(
            "the models' process was killed, perhaps for lack of memory. The warehouse is as it was."
        )
    raise ModelError(
        f"a model or one of its tests failed, so the warehouse was left as it was. dbt said:\n{said}"
    )


@contextmanager
def _process() -> Iterator["subprocess.Popen[str]"]:
    # DBT_ variables belong to the user's other projects.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    with subprocess.Popen(
        [
            sys.executable,
            "-P",
            "-m",
            "warehouse.building.dbt_process",
        ],  # -P: a user's folder holds no module of ours.
        env=environment | {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            yield process
        finally:
            process.kill()
            with suppress(OSError):  # A request that it never took would fail again on closing.
                process.stdin.close()  # type: ignore[union-attr]


@contextmanager
def head_start() -> Iterator[None]:
    """Have dbt load for the first build within the block, while the caller gets its input ready."""
    with _process() as process:
        token = _waiting.set(process)
        try:
            yield
        finally:
            _waiting.reset(token)


@contextmanager
def started_dbt(database: Path, on_progress: Callable[[str], None]) -> Iterator[RunDbt]:
    """Start dbt, and lend a function that runs seeds, models and data tests.

    dbt keeps global state and open connections, so it gets a process of its own. That takes seconds to get
    ready, which it does while the caller fills the database. Its files go beside the database.
    """
    waiting = _waiting.get()
    _waiting.set(None)
    with nullcontext(waiting) if waiting else _process() as process:
        try:
            _send(process, [str(database)])
            yield lambda options: _run(process, options, on_progress)
        finally:
            process.kill()
            process.wait()
