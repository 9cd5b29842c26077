"""The process in which dbt runs.

Each line of input is a list in JSON. The first holds the database's folder and name. Each later one asks for
a build, and holds a folder, a target of profiles.yml and further options.
"""

import gc
import hashlib
import json
import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ingest.call_stack import in_one_block
from warehouse.building.cache import cache_folder
from warehouse.building.dbt_runner import DONE, FAILED, PARSED, STARTED, TEST
from warehouse.building.fingerprint import models_sha256
from warehouse.building.manifest import models_of
from warehouse.project import project_folder

# A key that follows from a grouping or from tested tables is tested on request, by `dbt test`.
_BUILD = ["build", "--exclude-resource-type", "unit_test", "--exclude", "tag:on_request", "--full-refresh"]
_PARSED = Path("target", "partial_parse.msgpack")
_speaking = threading.Lock()


def _say(line: str) -> None:
    try:
        with _speaking:
            sys.stdout.write(f"\n{line}\n")
            sys.stdout.flush()
    except OSError:  # Nobody reads: Kerbline was killed.
        os._exit(1)


def _tell(kind: str, content: object = None) -> None:
    _say(f"{kind} {json.dumps(content)}")


def _end_with_kerbline() -> None:
    """Only a write can tell. To wait on standard input while NumPy loads would hang on Windows."""
    while True:
        time.sleep(1)
        _say("")


def _tell_start(event: Any) -> None:
    """In place of dbt's own lines of progress, which take seconds to write."""
    if event.info.name == "LogStartLine":
        _tell(STARTED, f"{event.data.index} of {event.data.total}")


def _common_options(folder: Path) -> list[str]:
    project = str(project_folder())
    return [
        *("--project-dir", project, "--profiles-dir", project, "--target-path", str(folder / "target")),
        *("--log-path", str(folder / "logs"), "--log-level-file", "none", "--log-level", "none"),
        *("--no-write-json", "--no-use-colors"),
    ]


def _parse(options: list[str]) -> Any:
    """Parsing takes seconds, so its result is kept for these very models. dbt checks it again."""
    from dbt.cli.main import dbtRunner

    place = hashlib.sha256(os.fsencode(project_folder())).hexdigest()[:8]
    kept = cache_folder() / f"parsed-{place}-{models_sha256()[:16]}.msgpack"
    with suppress(OSError):
        _PARSED.parent.mkdir(exist_ok=True)
        shutil.copyfile(kept, _PARSED)
    parsed = dbtRunner().invoke(["parse", "--target", "build", *options])
    with suppress(OSError):
        if parsed.success and not kept.exists():
            kept.parent.mkdir(parents=True, exist_ok=True)
            for older in kept.parent.glob(f"parsed-{place}-*.msgpack"):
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


def _cause(result: Any) -> str:
    node = result.node
    if result.status == "fail":
        models = " and ".join(key.rpartition(".")[2] for key in node.depends_on_nodes)
        rows = "1 row" if result.failures == 1 else f"{result.failures} rows"
        return f"The test {node.name}, of {models}, failed for {rows}."
    lines = [line.strip() for line in (result.message or "").splitlines() if line.strip()]
    return f"The {node.resource_type} {node.name} could not be run: {' '.join(lines[1:4] or lines)}"


def _causes(outcome: Any) -> list[str]:
    if outcome.exception:
        return [str(outcome.exception)]
    return [_cause(result) for result in outcome.result if result.status in ("error", "fail")]


@in_one_block
def main() -> None:
    """Returns at the first failure, or at the end of the input."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Kerbline gets Ctrl-C too, and ends this process.
    threading.Thread(target=_end_with_kerbline, daemon=True).start()
    gc.disable()  # dbt's start makes millions of objects that last, which are no use to collect.
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    if not (line := sys.stdin.readline()):
        return
    folder, os.environ["KERBLINE_WAREHOUSE"] = json.loads(line)
    os.chdir(folder)  # The profile is then the same for every warehouse, as the kept parse needs.
    common = _common_options(Path(folder))
    parsed = _parse(common)
    if not parsed.success:
        _tell(FAILED, _causes(parsed))
        return
    _tell(PARSED, models_of(parsed.result))
    import python_udfs.bindings.plugin  # noqa: F401  While the database is still being made ready.

    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()

    def build(manifest: Any, target: str, options: list[str]) -> Any:
        runner = dbtRunner(manifest, [_tell_start])
        command = [*options, "--exclude", "test_type:unit"] if options[:1] == [TEST] else [*_BUILD, *options]
        outcome = runner.invoke([*command, "--target", target, *common])
        DuckDBConnectionManager.close_all_connections()
        return outcome

    for line in sys.stdin:
        folder, target, *options = json.loads(line)
        os.chdir(folder)
        outcome = build(parsed.result, target, options)
        if again := alone_again(outcome.result or (), options):
            # A model that dbt has compiled once would not get its ephemeral models a second time.
            outcome = build(_parse(common).result, target, again)
        if not outcome.success:
            _tell(FAILED, _causes(outcome))
            return
        _tell(DONE)


if __name__ == "__main__":
    main()
