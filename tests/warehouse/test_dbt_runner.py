"""dbt's process: started early, heard from, and never left behind."""

import re
import subprocess

import pytest

from warehouse.dbt_runner import head_start, started_dbt


@pytest.fixture
def processes(monkeypatch):
    started, start = [], subprocess.Popen

    def noting(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", noting)
    return started


def test_a_head_start_that_no_build_takes_is_ended(processes):
    with head_start():
        assert [process.poll() for process in processes] == [None]
    assert processes[0].poll() is not None


def test_a_build_takes_the_head_start_and_tells_its_progress(built, processes, monkeypatch):
    (built.parent / "duckdb.py").write_text("raise SystemExit('a script of the user was imported')")
    monkeypatch.chdir(built.parent)
    told = []
    with head_start(), started_dbt(built.rename(built.with_name("kerbline.duckdb")), told.append) as run_dbt:
        run_dbt(["--select", "quality_checks"])
    assert len(processes) == 1
    assert processes[0].poll() is not None
    assert told and all(re.fullmatch(r"\d+ of \d+", line) for line in told)
