"""A program written against a release finds every module, name and argument that it knew."""

import inspect
import subprocess
import sys
from importlib import import_module

import pytest

from old_paths.table import MOVED
from tests.commands import ROOT

RELEASED = [
    line.split(":")
    for listing in sorted((ROOT / "tests" / "warehouse" / "releases").glob("interface_*.txt"))
    for line in listing.read_text().splitlines()
]


def lost(module, entry):
    name, *parameters = entry.split()
    owner, _, last = name.rpartition(".")
    owner = getattr(module, owner, None) if owner else module
    if not hasattr(owner, last):
        return not any(
            last in vars(kind).get("__annotations__", ()) for kind in getattr(owner, "__mro__", ())
        )
    if not parameters or not callable(found := getattr(owner, last)):
        return False
    now = [one for one in inspect.signature(found).parameters.values() if one.name not in ("self", "cls")]
    added = [one for one in now if one.name not in parameters and "VAR" not in one.kind.name]
    kept = [one.name for one in now if one not in added and "VAR" not in one.kind.name]
    return kept != parameters or any(one.default is one.empty for one in added)


def test_every_released_name_and_argument_is_there():
    assert len(RELEASED) > 200
    gone = [
        f"{path}: {entry}"
        for path, entries in RELEASED
        for module in [import_module(path)]
        for entry in entries.split(",")
        if entry and lost(module, entry)
    ]
    assert gone == []


def test_a_changed_signature_counts_as_lost():
    errors = import_module("ingest.errors")
    assert lost(errors, "quoted no_such_argument") and lost(errors, "no_such_name")


def test_a_module_that_only_moved_is_the_same_module():
    assert import_module("warehouse.pipeline") is import_module("warehouse.building.pipeline")


def test_no_file_of_ours_uses_an_old_path():
    left = [old for old in MOVED if not (ROOT / old.replace(".", "/") / "__init__.py").exists()]
    left = [old for old in left if not (ROOT / f"{old.replace('.', '/')}.py").exists()]
    for package in ("apps", "benchmarks", "ingest", "python_udfs", "warehouse"):
        for path in (ROOT / package).rglob("*.py"):
            text = path.read_text(encoding="utf-8")
            assert [old for old in left if f"from {old} import" in text] == [], path


@pytest.mark.parametrize(
    "program",
    [
        "from ingest.shelf import Shelf; Shelf()",
        "from python_udfs.modes import *; fit_modes",
        "from python_udfs import estimators; estimators.split",
        "import warehouse.commands.building; warehouse.commands.building.build",
        "from warehouse.cli import app, main; assert callable(app)",
        "from warehouse.results import records, results_text",
        "import pickle; pickle.loads(b'cwarehouse.tracks\\nTrack\\n.')",
    ],
)
def test_an_old_import_works_as_the_first_of_a_program(program):
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).stderr == b""
