import shutil

import pytest

from tests.warehouse.small_builds import leave_out_dbt
from warehouse.building import pipeline
from warehouse.sharing import importing


@pytest.fixture
def without_models(monkeypatch):
    leave_out_dbt(monkeypatch.setattr)
    for module in (pipeline, importing):
        monkeypatch.setattr(module, "build_result", lambda *_, **__: None)


@pytest.fixture
def built(first_build, tmp_path):
    """A warehouse of the studies one and two, with two indexes of an analyst, beside their files."""
    shutil.copytree(first_build, tmp_path, dirs_exist_ok=True)
    return tmp_path / "it's.duckdb"
