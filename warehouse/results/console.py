"""Run the app's SQL console: read-only, with no other file in reach, and within limits.

The statement runs in a process of its own, which can be ended whatever it is doing. Such a process takes
a second to load, so one can be kept waiting.
"""

import json
import subprocess
import sys
from pathlib import Path
from queue import Empty, SimpleQueue

import duckdb
import pyarrow as pa

from ingest.errors import InputError
from warehouse.database import reading
from warehouse.exports.selection import fetch

MAX_ROWS = 10_000
MAX_SECONDS = 10
MAX_BYTES = 50_000_000

_MISTAKE = 3  # The exit status that comes with a message.
_CONFINED = """
    set memory_limit = '1GB'; set temp_directory = ''; set python_enable_replacements = false;
    set autoload_known_extensions = false; set enable_external_access = false; set lock_configuration = true
"""
_waiting: "SimpleQueue[subprocess.Popen[bytes]]" = SimpleQueue()


def _first_rows(warehouse: Path, sql: str) -> pa.Table:
    with reading(warehouse) as connection:
        connection.execute(_CONFINED)
        table = fetch(connection, sql, MAX_ROWS + 1)
    if table.nbytes > MAX_BYTES:
        raise InputError(
            f"the result is larger than {MAX_BYTES // 10**6} MB. Select less, or use kerbline export."
        )
    return table


def _started() -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-P", "-m", __name__]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def get_ready() -> None:
    """Have a process wait for the next statement. It opens nothing until then, and ends with this one."""
    if _waiting.empty():
        _waiting.put(_started())


def _process() -> "subprocess.Popen[bytes]":
    try:
        process = _waiting.get_nowait()
    except Empty:
        return _started()
    return process if process.poll() is None else _started()


def run_confined(warehouse: Path, sql: str, seconds: float = MAX_SECONDS) -> tuple[pa.Table, bool]:
    """The first rows of one statement's result, and whether there were more."""
    request = json.dumps([str(warehouse.absolute()), sql.encode(errors="replace").decode()])
    with _process() as process:
        try:
            output, _ = process.communicate(request.encode(), seconds)
        except subprocess.TimeoutExpired:
            raise InputError(
                f"the query was stopped after {seconds:g} s. kerbline query has no limit."
            ) from None
        finally:
            process.kill()
    if process.returncode == _MISTAKE:
        raise InputError(output.decode()[:2000])
    if process.returncode:
        raise InputError("the query ended without a result, perhaps for lack of memory.")
    table = pa.ipc.open_stream(output).read_all()
    return table.slice(0, MAX_ROWS), table.num_rows > MAX_ROWS


def _main() -> int:
    if not (request := sys.stdin.buffer.read()):
        return 0
    warehouse, sql = json.loads(request)
    try:
        table = _first_rows(Path(warehouse), sql)
    except (InputError, duckdb.Error, pa.ArrowException, OSError) as error:
        sys.stdout.buffer.write(str(error).encode(errors="replace"))
        return _MISTAKE
    with pa.ipc.new_stream(sys.stdout.buffer, table.schema) as stream:
        stream.write_table(table)
    return 0


if __name__ == "__main__":
    sys.exit(_main())
