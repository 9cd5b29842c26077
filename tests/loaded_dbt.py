"""Builds within the tests fork dbt's process from one that has loaded it, which saves each several seconds.

The fork runs the same code through the same pipes. Commands that a test starts as a process, the check of the
wheel, and tests that ask for `real_dbt_process`, start it as a user's build does.
"""

import gc
import multiprocessing
import os
import runpy
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from ingest.call_stack import in_one_block
from warehouse.analysts import running
from warehouse.building import dbt_process, dbt_runner

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
_LOADED = ["tests.parsed_dbt", __name__]


@in_one_block
def _serve(requests, answers, arguments, environment, folder):
    from tests.parsed_dbt import PARSED

    for pipe, number in ((requests, 0), (answers, 1), (answers, 2)):
        os.dup2(pipe.fileno(), number)
    sys.stdin, sys.stdout = open(0, encoding="utf-8"), open(1, "w", encoding="utf-8")  # noqa: SIM115
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    signal.alarm(600)  # A fork that hangs fails its test.
    module, *_ = sys.argv = arguments[arguments.index("-m") + 1 :]
    if module == dbt_process.__name__:
        parse, unused = dbt_process._parse, [PARSED]
        dbt_process._parse = lambda options: unused.pop() if unused else parse(options)
        dbt_process.main()
    else:
        gc.enable()
        runpy.run_module(module, run_name="__main__")


class _Fork:
    """As much of subprocess.Popen as dbt_runner uses."""

    def __init__(self, arguments, *, env, encoding, errors, **_):
        sys.audit("subprocess.Popen", arguments[0], arguments, None, env)  # For --quick.
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(_LOADED)
        (requests, to_dbt), (from_dbt, answers) = context.Pipe(duplex=False), context.Pipe(duplex=False)
        with requests, to_dbt, from_dbt, answers:
            self._process = context.Process(
                target=_serve, args=(requests, answers, arguments, env, Path.cwd())
            )
            self._process.start()
            self.stdin = os.fdopen(os.dup(to_dbt.fileno()), "w", encoding=encoding, errors=errors)
            self.stdout = os.fdopen(os.dup(from_dbt.fileno()), encoding=encoding, errors=errors)
        self.kill = self._process.kill

    def poll(self):
        return self._process.exitcode

    def wait(self):
        self._process.join()
        return self._process.exitcode

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stdout.close()
        self.wait()


def run_forked(arguments, *, stdout=None, **options):
    """As much of subprocess.run as a dbt command needs."""
    with _Fork(arguments, **options) as process:
        process.stdin.close()
        printed = process.stdout.read()
    if stdout is None:
        sys.stdout.write(printed)
    return subprocess.CompletedProcess(arguments, process.poll(), printed)


@pytest.fixture(scope="session", autouse=True)
def forked_dbt():
    with pytest.MonkeyPatch.context() as patch:
        if CAN_FORK:
            patch.setattr(dbt_runner, "subprocess", SimpleNamespace(**vars(subprocess) | {"Popen": _Fork}))
            patch.setattr(running, "subprocess", SimpleNamespace(**vars(subprocess) | {"run": run_forked}))
        yield


@pytest.fixture
def real_dbt_process(monkeypatch):
    monkeypatch.setattr(dbt_runner, "subprocess", subprocess)
