"""The layers of the dbt project that docs/architecture.md states, as dbt's manifest has them."""

import json
import re
from graphlib import TopologicalSorter

import pytest

from tests.commands import ROOT

DOMAINS = {"sites", "sizes", "apportionment", "experiments", "literature", "comparison"}
DOMAINS |= {"backgrounds", "one_station", "periods"}
MAY_READ = {
    "staging": {"source", "staging"},
    "intermediate": {"seed", "staging", "intermediate"},
    "marts": {"seed", "staging", "intermediate", "marts"},
}


@pytest.fixture(scope="module")
def manifest(parsed):
    return json.loads((parsed / "manifest.json").read_text())


@pytest.fixture(scope="module")
def models(manifest):
    found = {name: node for name, node in manifest["nodes"].items() if node["resource_type"] == "model"}
    assert {node["schema"] for node in found.values()} == set(MAY_READ)
    return found


def test_a_layer_reads_only_those_before_it(models):
    def layer(name):
        return models[name]["schema"] if name in models else name.partition(".")[0]

    assert [
        (node["name"], parent)
        for node in models.values()
        for parent in node["depends_on"]["nodes"]
        if layer(parent) not in MAY_READ[node["schema"]]
    ] == []


def test_dbt_is_used_as_it_comes(manifest, models):
    ours = {macro["name"] for macro in manifest["macros"].values() if macro["package_name"] == "kerbline"}
    theirs = {macro["name"] for macro in manifest["macros"].values() if macro["package_name"] != "kerbline"}
    assert ours & {*theirs, "ref", "source"} == {"generate_schema_name"}
    assert [name for name in ours if name.startswith(("materialization_", "duckdb__"))] == []
    assert {node["config"]["materialized"] for node in models.values()} == {"table", "view", "ephemeral"}


def test_each_model_after_staging_has_one_domain_and_states_its_grain(models):
    later = [node for node in models.values() if node["schema"] != "staging"]
    assert [node["name"] for node in later if len(DOMAINS.intersection(node["tags"])) != 1] == []
    assert [node["name"] for node in later if not re.search("^-- One row per", node["raw_code"], re.M)] == []


def test_the_literature_rests_on_no_study_and_no_study_on_it(models):
    """A build leaves the literature as it is, and models some studies without the others."""
    upstream = {}
    parents = {name: node["depends_on"]["nodes"] for name, node in models.items()}
    for name in TopologicalSorter(parents).static_order():
        own = set(models[name]["tags"]) if name in models else set()
        upstream[name] = own.union(*(upstream[parent] for parent in parents.get(name, ())))
    for name, node in models.items():
        if "literature" in node["tags"]:
            assert upstream[name] == {"literature"}, name
        elif "comparison" not in node["tags"]:
            assert upstream[name].isdisjoint({"literature", "comparison"}), name


def test_the_marts_alone_are_public_and_each_has_a_contract_and_a_tested_key(manifest, models):
    marts = {
        name
        for name, node in models.items()
        if node["schema"] == "marts" and node["config"]["materialized"] != "ephemeral"
    }
    tests = [
        node for node in manifest["nodes"].values() if node.get("test_metadata", {}).get("name") == "grain"
    ]
    assert {name for name, node in models.items() if node["access"] == "public"} == marts
    assert {name for name, node in models.items() if node["contract"]["enforced"]} == marts
    assert marts - {test["attached_node"] for test in tests} == set()


def test_the_apps_exposure_names_the_marts_that_it_reads(manifest, models):
    texts = " ".join(file.read_text(encoding="utf-8") for file in (ROOT / "apps").rglob("*.py"))
    read = {f"model.kerbline.{name}" for name in re.findall(r"marts\.(\w+)", texts)} & set(models)
    assert set(manifest["exposures"]["exposure.kerbline.app_and_report"]["depends_on"]["nodes"]) == read


def test_a_macro_calls_the_others_by_their_package_as_an_analysts_model_needs(manifest):
    ours = [macro for macro in manifest["macros"].values() if macro["package_name"] == "kerbline"]
    bare = re.compile(rf"(\{{\{{-? *|set \w+ = )({'|'.join(macro['name'] for macro in ours)})\(")
    assert [macro["name"] for macro in ours if bare.search(macro["macro_sql"])] == []
