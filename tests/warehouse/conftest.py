import shutil

import pytest

import warehouse
from tests.warehouse.small_builds import leave_out_dbt, small_study
from warehouse.building import pipeline


@pytest.fixture(scope="session")
def first_build(once):
    def job(folder):
        warehouse.build([small_study(folder, "one"), small_study(folder, "two")], folder / "it's.duckdb")
        with warehouse.connect(folder / "it's.duckdb", read_only=False) as analyst:
            analyst.execute('create index "of a mart" on marts.emission_factors (quantity)')
            analyst.execute("create index of_raw on raw.instrument (variable)")
        return folder

    return once("first", job)


@pytest.fixture
def without_models(monkeypatch):
    leave_out_dbt(monkeypatch.setattr)
    monkeypatch.setattr(pipeline, "_result", lambda *_, **__: None)


@pytest.fixture
def built(first_build, tmp_path):
    """A warehouse of the studies one and two, with two indexes of an analyst, beside their files."""
    shutil.copytree(first_build, tmp_path, dirs_exist_ok=True)
    return tmp_path / "it's.duckdb"
