"""The rules of import that docs/architecture.md states."""

import ast
import re

import pytest

from ingest.formats import format_names, formats
from tests.commands import ROOT

SCHEMAS = "raw|staging|intermediate|marts"
MAY_IMPORT = {
    "old_paths": set(),
    "ingest": {"old_paths"},
    "python_udfs": {"old_paths"},
    "warehouse": {"ingest", "python_udfs"},
    "apps": {"warehouse"},
}


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_those_below_it(package):
    barred = {*MAY_IMPORT, "tests", "benchmarks"} - MAY_IMPORT[package] - {package}
    found = {path: barred.intersection(imported_packages(path)) for path in (ROOT / package).rglob("*.py")}
    assert found
    assert {path: names for path, names in found.items() if names} == {}


def test_each_format_has_the_name_of_its_module():
    assert sorted(formats()) == format_names()


def test_only_the_bindings_know_duckdb_and_dbt():
    knowing = {
        path.parent.name
        for package in ("ingest", "python_udfs")
        for path in (ROOT / package).rglob("*.py")
        if {"duckdb", "dbt"}.intersection(imported_packages(path))
    }
    assert knowing == {"bindings"}


def test_the_app_reads_only_marts():
    texts = {path: path.read_text(encoding="utf-8") for path in (ROOT / "apps").rglob("*.py")}
    schemas = {
        schema: path for path, text in texts.items() for schema in re.findall(rf"\b({SCHEMAS})\.\w", text)
    }
    assert list(schemas) == ["marts"], schemas
