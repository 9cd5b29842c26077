"""Whatever goes wrong, the last good warehouse stays whole, and the next build leaves no litter."""

import os
import signal
import subprocess
import sys
import time

import duckdb
import pytest
from typer.testing import CliRunner

import warehouse
from apps.cli import app
from tests.commands import ROOT, command
from tests.warehouse.small_builds import has_both_indexes, light_pm10, litter, rows, small_study, van_study
from warehouse.building.dbt_runner import ModelError
from warehouse.building.publish import working_copy
from warehouse.faults import worded_faults

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs signals and resource limits")

# A build that is killed as it enters a function. dbt does nothing, to be quick.
KILLED_IN = """
import os, pkgutil, sys, warehouse.building.pipeline as pipeline
from tests.warehouse.small_builds import leave_out_dbt
leave_out_dbt(setattr)
owner, _, name = sys.argv[1].rpartition(".")
setattr(pkgutil.resolve_name(owner), name, lambda *_, **__: os.kill(os.getpid(), 9))
pipeline.build(sys.argv[2], sys.argv[3])
"""


@posix_only
@pytest.mark.parametrize(
    "stage",
    [
        "shutil.copyfile",
        "warehouse.raw.stored_files.read_source",
        "warehouse.building.pipeline.run_models",
        "pathlib.Path.replace",
    ],
)
def test_a_kill_at_any_stage_leaves_the_warehouse_and_its_litter_goes(built, tmp_path, stage):
    before = built.read_bytes()
    study = small_study(
        tmp_path,
        "one",
        selection={"dry_only": True},
        country="CH" * (stage == "warehouse.raw.stored_files.read_source") or None,
    )
    assert subprocess.run([sys.executable, "-c", KILLED_IN, stage, study, built], cwd=ROOT).returncode == -9
    assert built.read_bytes() == before
    assert litter(built) != []
    with working_copy(built, lambda: pytest.fail("the dead build still holds the lock")):
        pass
    assert (litter(built), light_pm10(built)) == ([], pytest.approx({"one": 30, "two": 30}))


@posix_only
@pytest.mark.parametrize("room", [-300_000, 600_000], ids=["for_the_copy", "for_the_models"])
def test_a_full_disk_is_named_and_leaves_the_warehouse_as_it_was(tmp_path, without_models, room):
    import resource

    warehouse.build(small_study(tmp_path, "one"), built := tmp_path / "raw alone.duckdb")
    before = built.read_bytes()
    done = subprocess.run(
        command("kerbline", "rebuild", "--warehouse", built),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) + room,) * 2),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, "Check the free space" in done.stderr) == (1, True), done.stderr
    assert (built.read_bytes() == before, litter(built)) == (True, [])


@pytest.mark.parametrize("added", ["\n", "1200,24"], ids=["still_sound", "half_a_row"])
def test_a_file_that_changes_while_it_is_read_stops_the_build(built, tmp_path, added):
    def logger_at_work(step, name):
        if step == "Reading the files":
            with (tmp_path / name).open("a") as file:
                file.write(added)

    before = built.read_bytes()
    with pytest.raises(warehouse.InputError, match=r"three\.csv: it changed while it was being read"):
        warehouse.build(small_study(tmp_path, "three"), built, skip_broken=True, progress=logger_at_work)
    assert (built.read_bytes() == before, litter(built)) == (True, [])


def test_a_bad_file_leaves_the_warehouse_as_it_was(built, tmp_path):
    before = built.read_bytes()
    with (tmp_path / "two.csv").open("a") as file:
        file.write("1200,24,35")
    with pytest.raises(warehouse.InputError, match=r"two\.csv, line 50: the row has 3 fields"):
        warehouse.build([small_study(tmp_path, "three"), tmp_path / "two.yml"], built)
    assert built.read_bytes() == before
    assert litter(built) == []


def test_a_failing_data_test_leaves_the_warehouse_as_it_was(built):
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute("insert into raw.dilution_methods from raw.dilution_methods")
    before = built.read_bytes()
    with pytest.raises(ModelError, match=r"The test \w+_has_its_grain, of \w+, failed for \d+ rows?\.$"):
        warehouse.rebuild(built)
    assert built.read_bytes() == before


def test_after_a_killed_build_two_builds_at_once_both_land(built, tmp_path):
    def start(*words):
        arguments = command("kerbline", *words, "--warehouse", built)
        return subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)

    before, first, second = built.read_bytes(), van_study(tmp_path, "three"), van_study(tmp_path, "four")
    with start("rebuild") as process:
        next(line for line in process.stderr if "Running and testing" in line)
        process.kill()
    assert built.read_bytes() == before
    with start("build", first) as process:
        next(line for line in process.stderr if "Reading the files" in line)
        steps = []
        warehouse.build(second, built, progress=lambda step, _: steps.append(step))
        _, errors = process.communicate()
    assert (process.returncode, steps[0]) == (0, "Waiting for another build"), errors
    assert light_pm10(built) == pytest.approx({"one": 30, "two": 30})
    assert set(rows(built, "select study from marts.mobile_sections")) == {("three",), ("four",)}
    assert has_both_indexes(built)
    assert litter(built) == []


def test_a_writer_stops_the_build_and_its_unsaved_log_survives_the_next(built, tmp_path, without_models):
    script = """if True:
        import duckdb, sys
        connection = duckdb.connect(sys.argv[1])
        connection.execute("create table main.mine as select 42")
        print(flush=True)
        input()
    """
    study = small_study(tmp_path, "three")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, built], **pipes) as writer:
        writer.stdout.readline()
        with pytest.raises(warehouse.InputError, match="open for writing"):
            warehouse.build(study, built)
        writer.kill()
    assert built.with_name(built.name + ".wal").exists()
    warehouse.build(study, built)
    assert rows(built, "from main.mine") == [(42,)]


def test_other_files_are_not_overwritten(built, tmp_path):
    with duckdb.connect(tmp_path / "other.duckdb") as other:
        other.execute("create schema marts; create table marts.sites as select 1")
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute("update raw.warehouse_format set format_version = 99")
    for name, cause in (("other.duckdb", "marts.sites"), ("one.csv", "cannot be opened"), (built, "Upgrade")):
        before = (tmp_path / name).read_bytes()
        with pytest.raises(warehouse.InputError, match=cause):
            warehouse.build(tmp_path / "two.yml", tmp_path / name)
        assert (tmp_path / name).read_bytes() == before


@pytest.mark.parametrize(
    ("limit", "cause"), [("1MB", "Allow more in .* KERBLINE_MEMORY"), ("plenty", "'plenty'. Give it a size")]
)
def test_too_little_memory_is_named_with_its_remedy(built, tmp_path, monkeypatch, limit, cause):
    before = built.read_bytes()
    monkeypatch.setenv("KERBLINE_MEMORY", limit)
    with pytest.raises(warehouse.InputError, match=cause):
        warehouse.build(small_study(tmp_path, "three"), built)
    assert (built.read_bytes() == before, litter(built)) == (True, [])


# Ctrl-C comes while the function of that name is busy with a query, or with Python.
INTERRUPTED_IN = """
import os, pkgutil, signal, sys, threading, time, duckdb
from warehouse.cli.program import main
def busy(*_, **__):
    connection = duckdb.connect()
    connection.execute("create table first_imports as select 1")
    threading.Timer(0.5, os.killpg, (0, signal.SIGINT)).start()
    query = "create or replace table t as select max(hash(range)) from range(1_000_000_000)"
    while True:
        connection.execute(query) if is_sql else time.sleep(60)
(owner, _, name), is_sql = sys.argv.pop(1).rpartition("."), sys.argv.pop(1) == "sql"
setattr(pkgutil.resolve_name(owner), name, busy)
main()
"""
IN_A_TERMINAL = {
    "start_new_session": True,
    "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    "stderr": subprocess.PIPE,
    "text": True,
}


@posix_only
@pytest.mark.parametrize(
    "stage",
    [
        ("warehouse.building.pipeline.take_off_indexes", "sql"),
        ("warehouse.raw.landing.land_studies", "python"),
    ],
    ids=["in_sql", "while_reading"],
)
def test_ctrl_c_gives_one_line_and_leaves_the_warehouse_as_it_was(built, tmp_path, stage):
    before, arguments = built.read_bytes(), ["build", small_study(tmp_path, "three"), "--warehouse", built]
    done = subprocess.run([sys.executable, "-c", INTERRUPTED_IN, *stage, *arguments], **IN_A_TERMINAL)
    assert (done.returncode, done.stderr) == (130, "Interrupted.\n")
    assert (built.read_bytes() == before, litter(built)) == (True, [])


@posix_only
def test_ctrl_c_while_dbt_runs_ends_it_too(built):
    before = built.read_bytes()
    with subprocess.Popen(command("kerbline", "rebuild", "--warehouse", built), **IN_A_TERMINAL) as process:
        while not list(built.parent.glob(".*.build/*/target/run")):
            assert process.poll() is None
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        assert process.stderr.read() == "Running and testing the models ...\nInterrupted.\n"
    assert (process.returncode, built.read_bytes() == before, litter(built)) == (130, True, [])


def test_a_program_gets_ctrl_c_in_a_query_as_a_keyboard_interrupt(tmp_path):
    with pytest.raises(KeyboardInterrupt), worded_faults(tmp_path):
        raise RuntimeError("Query interrupted")


def damage(path, *tables):
    """Overwrite a few bytes in each block that holds rows of these tables."""
    blocks = {
        block
        for table in tables
        for (block,) in rows(path, f"select block_id from pragma_storage_info('{table}') where block_id >= 0")
    }
    assert blocks
    with path.open("rb+") as file:
        for block in blocks:
            file.seek(3 * 4096 + block * 256 * 1024 + 100)
            file.write(b"damaged!")


@pytest.mark.parametrize(
    "arguments",
    [
        ["build", "one.yml"],
        ["remove", "one"],
        ["rebuild"],
        ["literature", "mine.csv"],
        ["quality"],
        ["report"],
        ["studies"],
        ["query", "from marts.sites"],
        ["export", "sites"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_damaged_blocks_give_one_message_with_the_remedy(built, tmp_path, monkeypatch, arguments):
    (tmp_path / "mine.csv").write_text("reference,quantity,vehicle_class,value,unit\nA,nox,ldv,1,g/km")
    damage(built, "raw.studies", "raw.builds", "raw.sites", "marts.sites")
    before = built.read_bytes()
    monkeypatch.chdir(tmp_path)
    error = CliRunner().invoke(app, [*arguments, "--warehouse", built.name]).exception
    assert isinstance(error, warehouse.InputError), error
    assert str(error).startswith("it's.duckdb: the file is damaged") and "restore a backup" in str(error)
    assert (built.read_bytes() == before, litter(built)) == (True, [])


def test_damage_that_only_dbt_meets_is_not_taken_for_a_failed_model(built):
    damage(built, "raw.instrument")
    with pytest.raises(warehouse.InputError, match="the file is damaged"):
        warehouse.rebuild(built)


def test_a_file_cut_short_is_called_damaged(built):
    os.truncate(built, 100_000)
    with pytest.raises(warehouse.InputError, match="damaged: its end is missing"):
        warehouse.list_studies(built)
