"""The time and memory of a command, with all the processes that it starts."""

import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass

_SAMPLE_S = 0.25


@dataclass(frozen=True)
class Cost:
    wall_s: float
    cpu_s: float
    peak_gb: float

    def __str__(self) -> str:
        return f"{self.wall_s:.1f} s, {self.cpu_s:.1f} s of CPU, {self.peak_gb:.2f} GB"


def _tree_bytes(root: int) -> int:
    """The resident memory of a process and its descendants, now."""
    listing = subprocess.run(
        ["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, text=True, check=True
    )
    processes = [tuple(map(int, line.split())) for line in listing.stdout.splitlines()]
    tree = {root}
    while more := {pid for pid, parent, _ in processes if parent in tree} - tree:
        tree |= more
    return 1024 * sum(kib for pid, _, kib in processes if pid in tree)


def measure(*arguments: object, python: object = sys.executable) -> Cost:
    """Run Python with these arguments. If it fails, so does the benchmark."""
    peaks, ended = [0], threading.Event()

    def watch(pid: int) -> None:
        while not ended.wait(_SAMPLE_S):
            peaks.append(_tree_bytes(pid))

    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        command = list(map(str, (python, *arguments)))
        process = subprocess.Popen(command, stdout=output, stderr=output)
        watcher = threading.Thread(target=watch, args=[process.pid], daemon=True)
        watcher.start()
        _, status, usage = os.wait4(process.pid, 0)
        wall_s = time.perf_counter() - start
        ended.set()
        watcher.join()
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            raise SystemExit(f"{' '.join(command)} failed after {wall_s:.0f} s:\n{output.read()[-4000:]}")
    # A short peak can fall between samples. The system knows that of the largest single process, but on
    # Linux it starts from the peak of this one.
    is_its_own = usage.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    largest = is_its_own * usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(wall_s, usage.ru_utime + usage.ru_stime, max(*peaks, largest) / 1e9)


def kerbline(*arguments: object, python: object = sys.executable) -> Cost:
    """Run the command line of the Kerbline that this Python has."""
    return measure("-P", "-c", "from apps.cli import main; main()", *arguments, python=python)
