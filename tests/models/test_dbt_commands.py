"""Plain dbt commands in the checkout."""

import json
import shutil
from functools import partial

import pytest

import warehouse
from tests.commands import ROOT, plain_dbt


@pytest.fixture(scope="module")
def folder(parsed):
    """The commands share their files, as a user's do, so that the project is parsed once."""
    return parsed


@pytest.fixture
def dbt(planted_build, folder):
    shutil.copy(planted_build.warehouse, folder / "renamed.duckdb")
    return partial(plain_dbt, folder)


def outcomes(folder):
    results = json.loads((folder / "target" / "run_results.json").read_text())["results"]
    return {result["unique_id"]: result["status"] for result in results}


def test_every_model_builds_and_then_data_tests_and_unit_tests_pass(dbt, folder):
    done = dbt("build", "--exclude-resource-type", "test", "unit_test")
    assert done.returncode == 0, done.stdout
    assert {"model.kerbline.emission_factors", "seed.kerbline.gases"} <= set(outcomes(folder))
    done = dbt("test", forked=False)
    assert done.returncode == 0, done.stdout
    passed = {name.split(".")[0] for name, status in outcomes(folder).items() if status == "pass"}
    assert passed == {"test", "unit_test"}


def test_data_tests_fail_on_a_damaged_warehouse(dbt, folder):
    with warehouse.connect(folder / "renamed.duckdb", read_only=False) as connection:
        connection.execute(
            """
            update intermediate.int_exposures set exposure = exposure * 1.001;
            update marts.emission_factors set is_default = true, ci_low = ci_high + 1 + abs(ci_high);
            update marts.selection_funnel set n_remaining = n_remaining + 1;
            update marts.quantity_funnel set n_remaining = n_remaining + 1;
            insert into marts.dilution from marts.dilution limit 1;
            delete from intermediate.int_overlaps where site = 'short';
            delete from raw.source_columns where site = 'plain';
            insert into intermediate.int_cell_means by name
                select [60, 39] as number, 100 as number_in_bins, 100 as magnitude;
            """
        )
    assert dbt("test", "--select", "test_type:data").returncode == 1
    failed = {name.split(".")[2] for name, status in outcomes(folder).items() if status == "fail"}
    singular = {file.stem for file in (ROOT / "tests" / "dbt").glob("*.sql")}
    assert failed == singular | {"dilution_has_its_grain", "an_ok_factor_has_a_value_inside_its_interval"}


def test_docs_describe_exactly_the_columns_of_each_mart(dbt, folder):
    done = dbt("docs", "generate")
    assert done.returncode == 0, done.stdout
    catalog, manifest = (
        json.loads((folder / "target" / name).read_text())["nodes"]
        for name in ("catalog.json", "manifest.json")
    )
    marts = [name for name, node in catalog.items() if node["metadata"]["schema"] == "marts"]
    files = (ROOT / "models" / "marts").rglob("*.sql")
    assert len(marts) == sum("materialized='ephemeral'" not in file.read_text() for file in files)
    for name in marts:
        assert list(catalog[name]["columns"]) == list(manifest[name]["columns"])


def test_dbt_without_a_warehouse_says_what_to_do(dbt, folder):
    (folder / "renamed.duckdb").unlink()
    done = dbt("build")
    assert done.returncode != 0
    assert "Run kerbline demo or kerbline build first" in done.stdout
