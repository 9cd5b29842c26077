"""Run the dbt project on a warehouse file.

dbt keeps global state and open connections, so it gets a process of its own: see dbt_process.py.
"""

import errno
import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache, cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from warehouse.building.manifest import Model

# How the process begins a line. JSON follows.
PARSED = "kerbline: parsed "
STARTED = "kerbline: started "
DONE = "kerbline: done"
FAILED = "kerbline: failed "
TEST = "test"  # Begins the options of a request that is not for a build.

_NO_ROOM = (
    "No space left on device",
    "File too large",
    "not enough space on the disk",
    "Disk quota exceeded",
)
_MOST_FAILURES = 10
_waiting: ContextVar["subprocess.Popen[str] | None"] = ContextVar("waiting", default=None)


class ModelError(Exception):
    """A dbt model or data test failed."""


def _failure(causes: list[str]) -> Exception:
    if any(words in cause for cause in causes for words in _NO_ROOM):
        return OSError(errno.ENOSPC, "there is no room for the models")
    if any("Out of Memory" in cause for cause in causes):
        return MemoryError()
    if (more := len(causes) - _MOST_FAILURES) > 0:
        causes = [*causes[:_MOST_FAILURES], f"And {more} more."]
    return ModelError(
        "\n".join(["a model or one of its tests failed, so the warehouse was left as it was.", *causes])
    )


class RunDbt:
    """Called with further options of `dbt build`, runs seeds, models and data tests, or raises ModelError."""

    def __init__(
        self, process: "subprocess.Popen[str]", database: Path, on_progress: Callable[[str], None]
    ) -> None:
        self._process, self._database, self._on_progress = process, database, on_progress
        self._send(str(database.parent), database.name)

    def _send(self, *words: str) -> None:
        with suppress(OSError):  # It has ended already, and its output says why.
            print(json.dumps(words), file=self._process.stdin, flush=True)

    def _answer(self, awaited: str) -> Any:
        other = []
        for line in self._process.stdout or ():
            if line.startswith(awaited):
                return json.loads(line.removeprefix(awaited))
            if line.startswith(FAILED):
                raise _failure(json.loads(line.removeprefix(FAILED)))
            if line.startswith(STARTED):
                self._on_progress(json.loads(line.removeprefix(STARTED)))
            elif line.strip() and "resource_tracker" not in line:  # Python tidies up after a crash, aloud.
                other.append(line.rstrip())
        if self._process.wait() < 0:
            raise ModelError(
                "the models' process was killed, perhaps for lack of memory. The warehouse is as it was."
            )
        raise _failure(["dbt ended early:", *other[-3:]])

    @cached_property
    def models(self) -> list[Model]:
        """What the project makes. Waits until dbt has parsed it."""
        return [Model(*fields) for fields in self._answer(PARSED)]

    def __call__(self, options: list[str], scratch: Path | None = None) -> None:
        """With `scratch`, a folder beside the database, builds into the file of the same name in there."""
        _ = self.models
        target = "scratch" if scratch else "build"
        self._send(str(scratch or self._database.parent), target, *options)
        self._answer(DONE)

    def test(self, models: list[str]) -> None:
        """Run all the data tests of these models, and make nothing."""
        if models:
            self([TEST, "--select", *models])


@contextmanager
def head_start() -> Iterator[None]:
    """Have dbt load for the first build within the block. That takes seconds, which the caller can use."""
    waiting = _waiting.get()
    if waiting and waiting.poll() is None:
        yield
        return
    # DBT_ variables belong to the user's other projects, as does a file .env, which dbt 1.12 would load.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    with subprocess.Popen(
        # -P: a user's folder holds no module of ours.
        [sys.executable, "-P", "-m", "warehouse.building.dbt_process"],
        env=environment | {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1", "PYTHON_DOTENV_DISABLED": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        token = _waiting.set(process)
        try:
            yield
        finally:
            _waiting.reset(token)
            process.kill()
            with suppress(OSError):  # A request that it never took would fail again on closing.
                process.stdin.close()  # type: ignore[union-attr]


@contextmanager
def started_dbt(database: Path, on_progress: Callable[[str], None]) -> Iterator[RunDbt]:
    """Lend dbt for a database, which need not be ready yet. dbt's files go beside it."""
    with head_start():
        process = _waiting.get()
        assert process is not None
        _waiting.set(None)
        try:
            yield RunDbt(process, database.absolute(), on_progress)
        finally:
            process.kill()
            process.wait()


@cache
def _models() -> list[Model]:
    with TemporaryDirectory() as folder, started_dbt(Path(folder, "kerbline.duckdb"), print) as run_dbt:
        return run_dbt.models


def model_names() -> set[str]:
    """The tables and views that the project makes, as schema.name. Starts dbt, to ask it."""
    return {model.relation for model in _models()}


def study_tables() -> list[str]:
    """The tables whose rows each belong to one study. Starts dbt, to ask it."""
    return [model.relation for model in _models() if model.is_study_table]
