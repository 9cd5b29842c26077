import hashlib
import os
import shutil
import time

import duckdb
import pytest

import warehouse
from tests.commands import run, run_here
from tests.planted import plain_site, truth, write_study
from tests.warehouse.small_builds import (
    SHARED,
    every_model,
    has_both_indexes,
    leave_out_dbt,
    light_pm10,
    litter,
    results,
    rows,
    small_study,
)
from warehouse.building.blank import begin_from_blank
from warehouse.building.cache import cache_folder
from warehouse.building.pipeline import is_current
from warehouse.study import input_files


def test_building_twice_changes_nothing(built, tmp_path):
    before = built.read_bytes()
    assert not warehouse.build(tmp_path / "one.yml", built).changed
    assert built.read_bytes() == before


def test_a_raw_value_is_as_the_file_gave_it_with_its_line_and_checksum(built, tmp_path):
    file = tmp_path / "one.csv"
    header, *lines = (line.split(",") for line in file.read_text().splitlines())
    for table, column in (("instrument", "pm10 south"), ("meteo", "ws"), ("traffic", "hdv")):
        found = rows(
            built,
            f"""
            select source_line, value, source_file, source_sha256 from raw.{table}
            where study = 'one' and source_column = '{column}' order by start_utc
            """,
        )
        checksum = hashlib.sha256(file.read_bytes()).hexdigest()
        at = header.index(column)
        assert found == [(n, float(line[at]), "one.csv", checksum) for n, line in enumerate(lines, start=2)]


def test_a_corrected_file_replaces_its_rows_and_all_else_survives(built, tmp_path):
    with warehouse.connect(built, read_only=False) as analyst:
        analyst.execute("create schema mine; create table mine.notes as select 42 as answer")
        analyst.execute("create view mine.results as from marts.emission_factors")
        analyst.execute("update marts.emission_factors set r_squared = -7 where study = 'two'")  # Not redone.
    other = "from marts.emission_factors where study = 'two'"
    before = rows(built, other)
    road = truth(days=2).iloc[:30]
    road["pm10 south"] += road["pm10 south"] - road["pm10 north"]
    with warehouse.connect(built) as reader:
        warehouse.build(small_study(tmp_path, "one", road), built)
        assert light_pm10(built) == pytest.approx({"one": 60, "two": 30})
        assert reader.sql("select count(*) from raw.instrument where study = 'one'").fetchall() == [(48 * 6,)]
    assert rows(built, "select count(*) from raw.instrument where study = 'one'") == [(30 * 6,)]
    assert rows(built, other) == before
    assert rows(built, "select answer, count(*) from mine.notes, mine.results group by all") == [
        (42, 2 * 3 * 24)
    ]
    assert litter(built) == []
    assert has_both_indexes(built)
    [(text, files, checksums)] = rows(
        built,
        "select study_text, changed_files, changed_sha256 from raw.builds order by built_at desc limit 1",
    )
    assert (text, files) == ((tmp_path / "one.yml").read_text(), ["one.csv"])
    assert checksums == [hashlib.sha256((tmp_path / "one.csv").read_bytes()).hexdigest()]


def test_an_untouched_file_is_not_opened_and_one_with_its_old_time_is(built, tmp_path, monkeypatch):
    monkeypatch.setattr(input_files, "_SETTLED_NS", -1)
    file = tmp_path / "one.csv"
    [first] = input_files.input_files([{"one.csv": file}], {}).values()
    known = {("one.csv", first.state): "stored"}
    assert input_files.input_files([{"one.csv": file}], known)["one.csv"].sha256 == "stored"
    times = file.stat()
    time.sleep(0.02)
    file.write_bytes(file.read_bytes().replace(b"1", b"2"))
    os.utime(file, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert input_files.input_files([{"one.csv": file}], known)["one.csv"].sha256 not in (
        "stored",
        first.sha256,
    )


def test_a_study_is_listed_and_removed_and_the_other_is_not_recomputed(built):
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute("update marts.emission_factors set value = 77 where study = 'two' and value > 0")
    assert "Did you mean 'one'" in run("kerbline", "remove", "on", "--warehouse", built).stderr
    assert run_here("remove", "one", "--warehouse", built).returncode == 0
    listed = run_here("studies", "--warehouse", built).stdout.splitlines()[2:]
    assert [line.split()[:4] for line in listed] == [["two", "(SIMULATED)", "1", "1"]]
    assert light_pm10(built) == {"two": 77}
    assert has_both_indexes(built)
    with warehouse.connect(built) as connection:
        sql = "select schema_name, table_name from duckdb_columns() where column_name = 'study'"
        left = [
            name
            for schema, name in connection.sql(sql).fetchall()
            if connection.sql(f"from {schema}.{name} where study = 'one' limit 1").fetchall()
        ]
    assert left == ["builds"]
    assert rows(built, "select distinct reference from marts.comparison where origin = 'study'") == [("two",)]


def test_a_new_filter_reads_no_file_and_equals_all_models_made_anew(shared_canyon, tmp_path, monkeypatch):
    """The second build has only the raw schema to go by, for the shared study too."""
    monkeypatch.setattr(
        "warehouse.raw.stored_files.read_source", lambda *_, **__: pytest.fail("a file was read")
    )
    path = shutil.copy(shared_canyon, tmp_path)
    with pytest.raises(warehouse.InputError, match="no source has a size distribution"):
        warehouse.build(small_study(tmp_path, "one", size_ranges_nm=[[10, 20]]), path)
    study = small_study(tmp_path, "one", selection={"hours": {"from": 6, "to": 18}})
    warehouse.build(study, path)
    usable = dict(rows(path, "select study, n_usable from marts.sites"))
    assert (usable["one"], usable["two"], SHARED in usable) == (24, 48, True)
    before = every_model(path)
    with warehouse.connect(path, read_only=False) as analyst:
        analyst.execute("drop schema intermediate cascade; drop schema staging cascade")
        analyst.execute("create or replace table marts.sites as select 1 as other")
        analyst.execute("drop table marts.literature_references")
    warehouse.build(study, path)
    assert every_model(path) == before
    sent, remade = results(shared_canyon, SHARED), results(path, SHARED)
    assert remade.pop("comparison") and sent.pop("comparison")  # It holds ratios to the other studies.
    assert repr(remade) == repr(sent)
    assert has_both_indexes(path)


@pytest.mark.parametrize(
    "change",
    [
        "alter table marts.sites add column mine integer",
        "drop table marts.literature_references",
        "create or replace view staging.stg_measurements as select 1",
        "delete from raw.models",
        "update raw.warehouse_format set models_sha256 = 'of other models'",
    ],
)
def test_a_model_that_is_gone_or_altered_is_noticed_without_dbt(built, change):
    assert is_current(built)
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute(change)
    assert not is_current(built)


def test_a_build_names_the_index_that_it_cannot_keep(built, tmp_path, monkeypatch):
    leave_out_dbt(monkeypatch.setattr)
    with warehouse.connect(built, read_only=False) as analyst:
        analyst.execute("create unique index one_log_line on raw.builds (study)")
    result = warehouse.build(small_study(tmp_path, "one", min_intervals=11), built)
    [lost] = [warning for warning in result.warnings if "index" in warning]
    assert "one_log_line on raw.builds could not be kept" in lost and "CREATE UNIQUE INDEX" in lost
    assert has_both_indexes(built)


def test_the_cached_blank_warehouse_has_no_study_and_a_damaged_one_is_not_used(
    first_build, tmp_path, monkeypatch
):
    blank = tmp_path / "blank.duckdb"
    assert begin_from_blank(blank) and is_current(blank)
    sql = "select schema_name || '.' || table_name from duckdb_columns() where column_name = 'study'"
    with warehouse.connect(blank) as connection:
        tables = [name for (name,) in connection.sql(sql).fetchall()]
        assert "marts.emission_factors" in tables
        assert [name for name in tables if connection.sql(f"from {name} limit 1").fetchall()] == []
    [kept] = cache_folder().glob("blank-*.duckdb.gz")
    content = bytearray(kept.read_bytes())
    content[len(content) // 2] ^= 1
    (tmp_path / kept.name).write_bytes(content)
    monkeypatch.setenv("KERBLINE_CACHE", str(tmp_path))
    assert not begin_from_blank(tmp_path / "new.duckdb")
    assert not (tmp_path / "new.duckdb").exists()


def test_counts_that_follow_each_other_are_not_added(tmp_path):
    old, new = (
        plain_site(tmp_path, name, truth(day, days=2))
        for name, day in (("a", "2024-01-01"), ("b", "2024-01-03"))
    )
    old["sources"] += new["sources"]
    with pytest.raises(warehouse.InputError, match="give both the same series"):
        warehouse.build(write_study(tmp_path / "study.yml", "s", {"street": old}), tmp_path / "w.duckdb")
    assert not (tmp_path / "w.duckdb").exists()


def test_two_study_files_may_not_share_a_name(tmp_path):
    study = small_study(tmp_path, "one")
    with pytest.raises(warehouse.InputError, match="has the same name"):
        warehouse.build([study, shutil.copy(study, tmp_path / "copy.yml")], tmp_path / "w.duckdb")


def test_an_analysts_own_database_can_become_a_warehouse(tmp_path, without_models):
    with duckdb.connect(tmp_path / "own.duckdb") as own:
        own.execute("create table mine as select 42")
    warehouse.build(small_study(tmp_path, "one"), tmp_path / "own.duckdb")
    assert rows(tmp_path / "own.duckdb", "from mine") == [(42,)]
    assert rows(tmp_path / "own.duckdb", "select study from raw.studies") == [("one",)]


def test_any_client_reads_every_table_and_finds_each_mart_described(built, tmp_path):
    with duckdb.connect(built.rename(tmp_path / "renamed.duckdb"), read_only=True) as client:
        tables = client.sql("select table_schema, table_name from information_schema.tables").fetchall()
        assert {schema for schema, _ in tables} == {"raw", "staging", "intermediate", "marts"}
        for schema, name in tables:
            client.sql(f"from {schema}.{name} limit 1").fetchall()
        for listing in ("duckdb_tables()", "duckdb_columns()"):
            comments = client.sql(f"select comment from {listing} where schema_name = 'marts'").fetchall()
            assert comments
            assert all(comment for (comment,) in comments)
        [(tags,)] = client.sql("select tags from duckdb_databases() where not internal").fetchall()
        assert tags["storage_version"].startswith("v1.2")
