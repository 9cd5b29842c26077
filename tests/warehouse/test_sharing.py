"""A study moves to another warehouse as a bundle."""

import hashlib
import json
import shutil

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import warehouse
from apps.report.page import write_report
from tests.warehouse.small_builds import SHARED as NAME
from tests.warehouse.small_builds import every_model, light_pm10, results
from warehouse.building.dbt_runner import ModelError
from warehouse.building.pipeline import is_current


def test_results_alone_arrive_equal_and_join_the_comparison(demo, shared_canyon):
    sent, arrived = results(demo[1], "simulated_canyon"), results(shared_canyon, NAME)
    compared = sent.pop("comparison"), arrived.pop("comparison")
    assert all(sent[mart] for mart in ("emission_factors", "modes", "pairings"))
    assert repr(sent) == repr(arrived)
    assert compared[1] == [pytest.approx(row) for row in compared[0]]
    window = """
        select vehicle_class, value, value_low, size_method from marts.harmonised(min_nm := 25, max_nm := 200)
        where reference = ? and species = 'pn' order by 1
    """
    with warehouse.connect(demo[1]) as first, warehouse.connect(shared_canyon) as second:
        expected = first.execute(window, ["simulated_canyon"]).fetchall()
        assert [row[3] for row in expected] == ["bins"] * 3
        assert second.execute(window, [NAME]).fetchall() == [pytest.approx(row) for row in expected]
    assert (is_current(shared_canyon), light_pm10(shared_canyon)["one"]) == (True, pytest.approx(30))
    assert [study["n_sites"] for study in warehouse.list_studies(shared_canyon)] == [1, 1, 1]


def test_a_shared_study_has_a_report(shared_canyon, tmp_path):
    write_report(tmp_path / "report.html", shared_canyon, study=NAME)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "shared without its raw data" in page and "SIMULATED" in page and "<b>'s</b>" not in page


def test_shared_results_leave_with_their_study(shared_canyon, tmp_path):
    path = shutil.copy(shared_canyon, tmp_path)
    warehouse.remove(NAME, path)
    assert not any(results(path, NAME).values())


def test_with_raw_data_everything_arrives_and_other_results_are_told(first_build, tmp_path):
    folder = warehouse.write_bundle("one", tmp_path / "b[1]*", first_build / "it's.duckdb", raw=True)
    assert not any(str(first_build).encode() in file.read_bytes() for file in folder.rglob("*.*"))
    rewrite(folder, "marts.emission_factors", changed("value", lambda value: value and 2 * value))
    result = warehouse.import_bundle(folder, path := tmp_path / "colleague.duckdb")
    assert "9 of the recommended factors or statuses differ" in result.warnings[-1]
    sent, arrived = every_model(first_build / "it's.duckdb"), every_model(path)
    for mart in ("emission_factors", "increments", "source_values", "study_keys", "quality_expectations"):
        assert arrived[f"marts.{mart}"] == [row for row in sent[f"marts.{mart}"] if row[0] == "'one'"] != []
    assert not warehouse.import_bundle(folder, path).changed


def changed(column, change):
    def of_table(table):
        values = pa.array(map(change, table[column].to_pylist()))
        return table.set_column(table.column_names.index(column), column, values)

    return of_table


def describe(folder, change):
    description = json.loads((folder / "bundle.json").read_text(encoding="utf-8"))
    change(description)
    (folder / "bundle.json").write_text(json.dumps(description))


def rewrite(folder, name, change):
    """Change a table, and keep its description true."""
    file = folder / f"{name.replace('.', '/')}.parquet"
    pq.write_table(table := change(pq.read_table(file)), file)
    facts = {"sha256": hashlib.sha256(file.read_bytes()).hexdigest(), "n_rows": len(table)}
    describe(folder, lambda about: next(one for one in about["tables"] if one["name"] == name).update(facts))


@pytest.fixture
def bundle(once, first_build, tmp_path):
    def job(folder):
        return warehouse.write_bundle("one", folder / "bundle", first_build / "it's.duckdb")

    return shutil.copytree(once("bundle", job), tmp_path / "bundle")


def test_a_bundle_of_results_holds_no_measurement(bundle):
    tables = {file.stem: pq.read_table(file) for file in bundle.rglob("*.parquet")}
    assert {"emission_factors", "study_keys", "source_files", "input_files"} <= set(tables)
    assert [
        name for name, table in tables.items() if {"interval_start", "end_utc"} & set(table.column_names)
    ] == []
    assert "SIMULATED" in (bundle / "README.txt").read_text(encoding="utf-8")


SITES = "marts.sites"
DAMAGE = {
    "no bundle.json here": lambda folder: (folder / "bundle.json").unlink(),
    "bundle.json, line 1: this is not valid JSON": lambda folder: (folder / "bundle.json").write_text("{"),
    "Upgrade Kerbline": lambda folder: describe(folder, lambda about: about.update(format_version=99)),
    "tables.0.name": lambda folder: describe(folder, lambda about: about["tables"][0].update(name="../x.y")),
    "at most": lambda folder: describe(folder, lambda about: about["tables"][0].update(n_rows=10**10)),
    "whether the data are simulated": lambda folder: describe(
        folder, lambda about: about.update(is_simulated=False)
    ),
    "sites.parquet: the bundle lacks": lambda folder: (folder / "marts" / "sites.parquet").unlink(),
    "sites.parquet: it has changed": lambda folder: (folder / "marts" / "sites.parquet").write_text("x"),
    "study.yml: it has changed": lambda folder: (folder / "study.yml").write_text(
        (folder / "study.yml").read_text(encoding="utf-8").replace("0.59", "0.3"), encoding="utf-8"
    ),
    "n_usable is varchar": lambda folder: rewrite(folder, SITES, changed("n_usable", str)),
    "row 1 is of another study": lambda folder: rewrite(folder, SITES, changed("study", lambda _: "two")),
    "row 1 differs on being simulated": lambda folder: rewrite(
        folder, SITES, changed("is_simulated", lambda _: False)
    ),
    "lacks the column 'n_usable'": lambda folder: rewrite(
        folder, SITES, lambda table: table.drop(["n_usable"])
    ),
    "claims to be literature": lambda folder: rewrite(
        folder, "marts.comparison", changed("origin", lambda _: "literature")
    ),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_damaged_bundle_is_refused_with_its_cause(bundle, built, without_models, cause):
    DAMAGE[cause](bundle)
    before = built.read_bytes()
    with pytest.raises(warehouse.InputError, match=cause):
        warehouse.import_bundle(bundle, built, name="theirs")
    assert built.read_bytes() == before


def test_a_name_that_is_taken_is_not_replaced_unasked(bundle, built, without_models):
    with pytest.raises(warehouse.InputError, match="already has a study 'one'"):
        warehouse.import_bundle(bundle, built)
    with pytest.raises(warehouse.InputError, match="not an empty folder"):
        warehouse.write_bundle("two", bundle, built)


def test_shared_results_have_to_pass_the_tests_of_the_marts(bundle, built):
    rewrite(bundle, "marts.emission_factors", changed("ci_high", lambda _: -1.0))
    with pytest.raises(ModelError, match="an_ok_factor_has_a_value_inside_its_interval"):
        warehouse.import_bundle(bundle, built, name="theirs")
