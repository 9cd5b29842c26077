"""Adding and removing literature. Small marts stand in for dbt."""

import pytest

import warehouse
from tests.commands import run
from tests.warehouse.small_builds import leave_out_dbt
from warehouse.building import inventory
from warehouse.building.manifest import Model
from warehouse.database import attach
from warehouse.literature import packaged_warehouse

HEADER = "reference,quantity,vehicle_class,value,unit"
SMALL_MARTS = """
    create schema if not exists marts;
    create or replace table marts.sites (study varchar, site varchar, is_simulated boolean);
    create or replace table marts.literature_audit as
    select reference, site, species as quantity, vehicle_class, 'odd' as check_name, '' as message, collection
    from raw.literature where false;
"""


@pytest.fixture
def builds(monkeypatch):
    """Stands in for dbt, and lists the builds."""
    done = []

    def run_models(database, *_, **__):
        with attach(database, read_only=False) as connection:
            connection.execute(SMALL_MARTS)
            inventory.record(connection, [Model("marts.literature_audit", "table", "literature")])
        done.append(database)

    leave_out_dbt(monkeypatch.setattr, run_models)
    return done


@pytest.fixture
def add(tmp_path, builds):
    def adding(name, *rows, **options):
        (tmp_path / name).write_text("\n".join((HEADER, *rows)))
        return warehouse.add_literature(tmp_path / name, tmp_path / "w.duckdb", **options)

    return adding


def stored(result):
    with warehouse.connect(result.warehouse) as connection:
        return connection.sql(
            "select collection, reference, printed_number from raw.literature order by all"
        ).fetchall()


def test_a_file_replaces_its_own_collection_and_warns_of_what_left(add):
    add("mine.csv", "A,nox,ldv,1,g/km", "B,nox,ldv,2,g/km")
    add("other.csv", "C,nox,ldv,3,g/km")
    result = add("mine.csv", "A,nox,ldv,4,g/km")
    assert stored(result) == [("mine", "A", 4), ("other", "C", 3)]
    assert result.warnings == ["mine: it no longer has B, so those values were removed."]


def test_an_unchanged_file_builds_nothing(add, builds):
    assert [add("mine.csv", "A,pn_7,ldv,1.5,1e14/km").changed for _ in range(2)] == [True, False]
    assert len(builds) == 1


def test_a_mistake_leaves_the_warehouse_as_it_was(add):
    path = add("mine.csv", "A,nox,ldv,1,g/km").warehouse
    before = path.read_bytes()
    with pytest.raises(warehouse.InputError, match="line 2: unit"):
        add("mine.csv", "A,nox,ldv,1,ppb")
    with pytest.raises(warehouse.InputError, match=r"line 2: A, .* also in the collection 'mine'"):
        add("copy.csv", "A,nox,ldv,1,g/km")
    with pytest.raises(warehouse.InputError, match="Did you mean 'mine'"):
        warehouse.add_literature(warehouse=path, remove="mine.csv")
    assert path.read_bytes() == before


def test_a_collection_is_renamed_by_removing_the_old_one(add):
    add("mine.csv", "A,nox,ldv,1,g/km")
    assert stored(add("new.csv", "A,nox,ldv,1,g/km", remove="mine")) == [("new", "A", 1)]


def test_a_warehouse_with_no_study_can_be_rebuilt(add):
    result = warehouse.rebuild(add("mine.csv", "A,nox,ldv,1,g/km").warehouse)
    assert (result.studies, stored(result)) == ([], [("mine", "A", 1)])


def test_the_packaged_warehouse_is_built_once_and_replaces_only_stale_ones(tmp_path, monkeypatch, builds):
    monkeypatch.setenv("KERBLINE_CACHE", str(tmp_path))
    for name in ("literature-0123456789abcdef.duckdb", "literature-mine.duckdb"):
        (tmp_path / name).touch()
    path = packaged_warehouse()
    assert (packaged_warehouse(), len(builds)) == (path, 1)
    assert {file.name for file in tmp_path.glob("*.duckdb")} == {path.name, "literature-mine.duckdb"}


def test_the_packaged_literature_stands_in_only_for_questions_about_it(tmp_path, monkeypatch, builds):
    monkeypatch.setenv("KERBLINE_CACHE", str(tmp_path / "cache"))
    absent = tmp_path / "absent.duckdb"
    with pytest.raises(warehouse.InputError, match="no warehouse here"):
        warehouse.export("dilution_comparison", warehouse=absent)
    assert "packaged literature alone" in warehouse.export("literature_audit", warehouse=absent).warnings[0]
    done = run("kerbline", "query", "from marts.sites", cwd=tmp_path)
    assert "no warehouse here" in done.stderr
    assert not absent.exists()
