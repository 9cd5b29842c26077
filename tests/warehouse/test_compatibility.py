"""Old warehouses in today's Kerbline, and today's warehouse in an old DuckDB."""

import json
import lzma
import os
import subprocess
import sys
from pathlib import Path

import pytest

import warehouse
from tests.commands import ROOT
from tests.warehouse.small_builds import light_pm10, rows
from warehouse.building import inventory
from warehouse.building.manifest import Model
from warehouse.building.upgrade import readable_warehouse
from warehouse.database import FORMAT_VERSION, attach, table_names
from warehouse.raw.migrations import migrate

OLD_CLIENT = ROOT / ".venv" / "duckdb-1"
READ_EVERYTHING = """
import duckdb, json, sys
client = duckdb.connect(sys.argv[1], read_only=True)
names = client.sql("select table_schema || '.' || table_name from information_schema.tables").fetchall()
counts = {name: client.sql(f"select count(hash(t)) from {name} t").fetchall()[0][0] for name, in names}
pool = "select highest from marts.pooled(min_nm := 18, max_nm := 300) where quantity = 'pn_18_300'"
pool += " and vehicle_class = 'fleet' and setting = 'any'"
print(json.dumps([duckdb.__version__, counts, client.sql(pool).fetchall()[0][0]]))
"""
RELEASES = Path(__file__).with_name("releases")
STORED_VERSIONS = sorted(int(file.name.split(".")[0].split("_")[1]) for file in RELEASES.glob("format_*.xz"))
RAW_COLUMNS = """
    select table_name, column_name, data_type from duckdb_columns() where schema_name = 'raw'
    order by table_name, column_index
"""


def released(version, folder):
    path = folder / "old.duckdb"
    path.write_bytes(lzma.decompress((RELEASES / f"format_{version}.duckdb.xz").read_bytes()))
    return path


def test_a_warehouse_of_every_earlier_format_is_stored():
    assert set(STORED_VERSIONS) >= set(range(1, FORMAT_VERSION))


@pytest.mark.parametrize("version", STORED_VERSIONS)
def test_a_warehouse_of_each_format_opens_whole_and_keeps_every_mart_column(version, tmp_path, first_build):
    path, new = released(version, tmp_path), first_build / "it's.duckdb"
    columns = "select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts'"
    factors = (
        "select value from marts.emission_factors where is_default and quantity = 'pn_18_100' order by 1"
    )
    old_columns, old_factors = rows(path, columns), [value for (value,) in rows(path, factors)]
    assert light_pm10(path) == pytest.approx({"kept": 30})
    assert [study["study"] for study in warehouse.list_studies(path)] == ["kept"]
    assert warehouse.export("sites", warehouse=path).n_rows == 1
    with warehouse.connect(path, read_only=False) as analyst:
        analyst.execute(
            "create table intermediate.int_mine as select 1; create view staging.mine as select 2"
        )
    assert warehouse.rebuild(path).studies == ["kept"]
    assert set(old_columns) <= set(rows(path, columns))
    assert light_pm10(path) == pytest.approx({"kept": 30})
    assert len(old_factors) == 3
    assert [value for (value,) in rows(path, factors)] == pytest.approx(old_factors)
    assert rows(path, "from mine.notes, intermediate.int_mine, staging.mine") == [(42, 1, 2)]
    assert rows(path, RAW_COLUMNS) == rows(new, RAW_COLUMNS)
    relations = "select table_schema, table_name, table_type from information_schema.tables"
    assert {row[1] for row in set(rows(path, relations)) ^ set(rows(new, relations))} == {
        "notes",
        "int_mine",
        "mine",
    }
    settings = dict(rows(path, "select key, value from raw.settings where study = 'kept'"))
    assert (settings["size_ranges_nm"], settings["modes.count"]) == ("[[18.0, 100.0]]", "1")


def test_an_earlier_format_is_read_from_one_upgraded_copy_until_it_is_rebuilt(
    tmp_path, monkeypatch, without_models
):
    monkeypatch.setenv("KERBLINE_CACHE", str(tmp_path / "cache"))
    path, steps, notes = released(1, tmp_path), [], []
    before = path.read_bytes()
    path.chmod(0o444)
    copy = readable_warehouse(path, lambda step, _: steps.append(step), notes.append)
    assert "Upgrading a copy of the warehouse, once" in steps
    assert rows(copy, "select format_version from raw.warehouse_format") == [(FORMAT_VERSION,)]
    assert readable_warehouse(path, lambda *_: pytest.fail("it was made again"), notes.append) == copy
    assert len(notes) == 2 and "kerbline rebuild upgrades the file itself" in notes[0]
    assert path.read_bytes() == before
    assert {file.name for file in tmp_path.iterdir()} == {"old.duckdb", "cache"}
    path.chmod(0o644)
    warehouse.rebuild(path)
    assert not copy.exists()


def test_a_current_warehouse_is_read_as_it_is(demo):
    assert readable_warehouse(demo[1]) == demo[1]


def test_an_analysts_table_with_the_name_of_a_new_model_is_kept_under_another(tmp_path):
    notes = []
    with attach(released(1, tmp_path), read_only=False) as connection:
        connection.execute("create table marts.newcomer as select 42")
        migrate(connection)
        inventory.clear(connection, [Model("marts.newcomer", "table", "sites")], notes.append)
        left = {name for name in table_names(connection) if not name.startswith("raw.")}
        assert left == {"mine.notes", "marts.newcomer_yours"}
    assert notes == [
        "Kerbline now makes marts.newcomer, so the table of that name was renamed marts.newcomer_yours."
    ]


def test_duckdb_1_reads_every_table_and_harmonises(demo):
    if not OLD_CLIENT.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "make test installs the DuckDB 1.x that this needs"
        )
    environment = os.environ | {"PYTHONPATH": str(OLD_CLIENT)}
    done = subprocess.run(
        [sys.executable, "-c", READ_EVERYTHING, demo[1]], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    version, counts, highest = json.loads(done.stdout)
    assert version.startswith("1.")
    assert "marts.emission_factors" in counts
    with warehouse.connect(demo[1]) as today:
        assert counts == {name: today.sql(f"select count(*) from {name}").fetchall()[0][0] for name in counts}
    assert highest == pytest.approx(252.6e12, rel=5e-4)
