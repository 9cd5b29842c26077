"""pytest --quick leaves out the tests that build a warehouse. None needs a mark.

Those that share a build are known by their fixtures. Any other is skipped as it is about to start dbt, or
a command that does.
"""

import sys
from pathlib import Path

import pytest

BUILDING_COMMANDS = {"app", "build", "demo", "literature", "rebuild", "remove"}


def starts_a_build(words):
    program, *rest = map(str, words)
    name = Path(program).stem
    return (
        name == "dbt"
        or "warehouse.building.dbt_process" in rest
        or (name == "kerbline" and not BUILDING_COMMANDS.isdisjoint(rest[:1]))
    )


def _skip_at_a_build(event, arguments):
    if event == "subprocess.Popen" and not isinstance(arguments[1], str) and starts_a_build(arguments[1]):
        pytest.skip("it builds a warehouse")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the tests that build a warehouse")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[item for item in items if "once" in item.fixturenames])
        items[:] = [item for item in items if "once" not in item.fixturenames]
        sys.addaudithook(_skip_at_a_build)
