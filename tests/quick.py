"""pytest --quick leaves out the tests that build a warehouse. None needs a mark.

Those that share a build, or build the raw schema alone, are known by their fixtures. Any other is skipped as
it is about to start dbt, or a command that does.
"""

import sys
from pathlib import Path

import pytest

BUILDING_COMMANDS = {"app", "build", "demo", "import", "literature", "rebuild", "remove"}
_REASON = "it builds a warehouse"
_attempts = []


def starts_a_build(words):
    program, *rest = map(str, words)
    name = Path(program).stem
    return (
        name == "dbt"
        or not {"warehouse.building.dbt_process", "warehouse.analysts.dbt_main"}.isdisjoint(rest)
        or (name == "kerbline" and not BUILDING_COMMANDS.isdisjoint(rest[:1]))
    )


def _skip_at_a_build(event, arguments):
    if event == "subprocess.Popen" and not isinstance(arguments[1], str) and starts_a_build(arguments[1]):
        _attempts.append(arguments[1])
        pytest.skip(_REASON)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """A page of the app runs in a thread, from which a skip does not reach the test."""
    _attempts.clear()
    try:
        return (yield)
    finally:
        if _attempts:
            pytest.skip(_REASON)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the tests that build a warehouse")


def _builds(item):
    return not {"once", "without_models"}.isdisjoint(item.fixturenames)


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[item for item in items if _builds(item)])
        items[:] = [item for item in items if not _builds(item)]
        config.addinivalue_line("filterwarnings", f"ignore:(?s).*{_REASON}")
        sys.addaudithook(_skip_at_a_build)
