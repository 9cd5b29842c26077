"""dbt's process: started early, heard from, and never left behind."""

import re
import subprocess
from types import SimpleNamespace

import pytest

import warehouse
from warehouse.building.dbt_process import alone_again
from warehouse.building.dbt_runner import ModelError, head_start, started_dbt


@pytest.fixture
def processes(monkeypatch, real_dbt_process):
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


def results(message):
    nodes = {"sites": "success", "quality_checks": "error", "an_interval_factor_is_finite": "skipped"}
    return [
        SimpleNamespace(node=SimpleNamespace(name=name), status=status, message=message * (status == "error"))
        for name, status in nodes.items()
    ]


def test_only_a_lack_of_memory_earns_a_second_try_and_that_keeps_the_settings():
    assert alone_again(results("Binder Error"), []) is None
    again = alone_again(results("Out of Memory Error"), ["--vars", "reuse: true", "--exclude", "modes"])
    assert again[:4] == ["--vars", "reuse: true", "--threads", "1"]
    assert again[-3:] == ["--select", "quality_checks", "an_interval_factor_is_finite"]


def test_a_build_takes_the_head_start_and_tells_its_progress(built, processes, monkeypatch):
    (built.parent / "duckdb.py").write_text("raise SystemExit('a script of the user was imported')")
    (built.parent / ".env").write_text("DBT_RESOURCE_TYPES=seed")  # dbt 1.12 looks for this file.
    monkeypatch.chdir(built.parent)
    told = []
    with head_start(), started_dbt(built.rename(built.with_name("kerbline.duckdb")), told.append) as run_dbt:
        run_dbt(alone_again(results("Out of Memory Error"), []))
    assert len(processes) == 1
    assert processes[0].poll() is not None
    assert len(told) == 2 and all(re.fullmatch(r"\d+ of \d+", line) for line in told)


def test_dbt_ends_when_nobody_listens_though_its_input_stays_open(processes):
    with head_start():
        processes[0].stdout.close()
        assert processes[0].wait(timeout=60) == 1


def test_a_model_that_cannot_run_is_named_with_the_error_of_the_database(built):
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute("alter table raw.sites drop column interval_s")
    path = built.rename(built.with_name("kerbline.duckdb"))
    with started_dbt(path, lambda _: None) as run_dbt, pytest.raises(ModelError) as failure:
        run_dbt(["--select", "+int_intervals"])
    _, *causes = str(failure.value).splitlines()
    assert causes
    assert all(re.match(r"The \w+ \w+ could not be run: Binder Error: .*interval_s", line) for line in causes)


def test_a_model_that_lacks_memory_once_is_built_at_the_second_try(built):
    """marts.findings reads ephemeral models, which dbt would leave out if it compiled it a second time."""
    with warehouse.connect(built, read_only=False) as connection:
        before = connection.sql("from marts.findings order by all").fetchall()
        connection.execute(
            """
            create table main.signs as from intermediate.int_sign_findings;
            create or replace view intermediate.int_sign_findings as
                from main.signs
                union all by name
                select error('Out of Memory') as study
                where not exists (from duckdb_tables() where table_name = 'wind_roses');
            drop table marts.findings;
            drop table marts.wind_roses;
            """
        )
    path, told = built.rename(built.with_name("kerbline.duckdb")), []
    with started_dbt(path, told.append) as run_dbt:  # It fails, until the next model is built.
        run_dbt(["--threads", "1", "--indirect-selection", "empty", "--select", "findings", "wind_roses"])
    with warehouse.connect(path) as connection:
        assert (len(told), connection.sql("from marts.findings order by all").fetchall()) == (3, before)


def test_a_warehouse_that_lacks_a_raw_table_is_told_to_upgrade(built):
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute("drop table raw.settings")
    path = built.rename(built.with_name("kerbline.duckdb"))
    with started_dbt(path, print) as run_dbt, pytest.raises(ModelError, match="Run kerbline rebuild first"):
        run_dbt(["--select", "sites"])
