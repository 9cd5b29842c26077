"""The process in which dbt runs.

Each line of input is a list in JSON. The first holds the database's path, and each later one the options of
a build.
"""

import gc
import hashlib
import json
import os
import shutil
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from warehouse.building.cache import cache_folder
from warehouse.building.dbt_runner import DONE, STARTED
from warehouse.building.fingerprint import code_sha256
from warehouse.project import project_folder

_BUILD = ["build", "--exclude-resource-type", "unit_test", "--full-refresh"]
_PARSED = Path("target", "partial_parse.msgpack")


def _listen(requests: "SimpleQueue[list[str]]") -> None:
    for line in sys.stdin:
        requests.put(json.loads(line))
    # Kerbline has ended, perhaps by a kill. Going on would write into the folder of the next build.
    os._exit(1)


def _tell_start(event: Any) -> None:
    """In place of dbt's own lines of progress, which take seconds to write."""
    if event.info.name == "LogStartLine":
        sys.stdout.write(f"{STARTED}{event.data.index} of {event.data.total}\n")
        sys.stdout.flush()


def _enter(database: Path) -> list[str]:
    """Work beside the database. Returns the options that every command of dbt takes."""
    project, scratch = str(project_folder()), database.parent
    os.chdir(scratch)
    os.environ["KERBLINE_WAREHOUSE"] = database.name
    return [
        *("--project-dir", project, "--profiles-dir", project, "--target-path", str(scratch / "target")),
        *("--log-path", str(scratch / "logs"), "--log-level-file", "none", "--log-format", "json"),
        *("--log-level", "error", "--no-write-json", "--no-use-colors"),
    ]


def _parse(options: list[str]) -> Any:
    """Parsing takes seconds, so its result is kept for this very code. dbt checks it again."""
    from dbt.cli.main import dbtRunner

    place = hashlib.sha256(os.fsencode(project_folder())).hexdigest()[:8]
    kept = cache_folder() / f"parsed-{place}-{code_sha256()[:16]}.msgpack"
    with suppress(OSError):
        _PARSED.parent.mkdir(exist_ok=True)
        shutil.copyfile(kept, _PARSED)
    parsed = dbtRunner().invoke(["parse", *options])
    if parsed.success and not kept.exists():
        with suppress(OSError):
            kept.parent.mkdir(parents=True, exist_ok=True)
            for older in kept.parent.glob(f"parsed-{place}-*"):
                older.unlink()
            shutil.copyfile(_PARSED, kept.with_suffix(f".{os.getpid()}")).replace(kept)
    return parsed


def alone_again(results: Iterable[Any], request: list[str]) -> list[str] | None:
    """The options that finish a build one model at a time, if it only lacked memory, which two share."""
    left = [result for result in results if result.status in ("error", "fail", "skipped")]
    failed = [result for result in left if result.status != "skipped"]
    if not failed or any("Out of Memory" not in (result.message or "") for result in failed):
        return None
    settings = request[:2] if request[:1] == ["--vars"] else []
    names = [result.node.name for result in left]
    return [*settings, "--threads", "1", "--indirect-selection", "empty", "--select", *names]


def main() -> None:
    """Returns at the first failure."""
    requests: SimpleQueue[list[str]] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    gc.disable()  # dbt's start makes millions of objects that last, which are no use to collect.
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    import python_udfs.bindings.plugin  # noqa: F401  While the files are still being read.

    options = _enter(Path(*requests.get()))
    parsed = _parse(options)
    if not parsed.success:
        return
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()

    def build(request: list[str]) -> Any:
        outcome = dbtRunner(parsed.result, [_tell_start]).invoke([*_BUILD, *options, *request])
        DuckDBConnectionManager.close_all_connections()
        return outcome

    while True:
        outcome = build(request := requests.get())
        if again := alone_again(outcome.result or (), request):
            outcome = build(again)
        if not outcome.success:
            return
        print(DONE, flush=True)


if __name__ == "__main__":
    main()
    sys.stdout.flush()
    os._exit(1)  # The listener still holds standard input.
