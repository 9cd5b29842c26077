import gc
import os
import pickle
import shutil
from pathlib import Path

import pytest
from _pytest import runner
from filelock import FileLock
from hypothesis import settings

import warehouse
from ingest.call_stack import in_one_block
from tests.commands import ROOT, run_here
from tests.joint_build import built_jointly, uses_joint_build
from tests.loaded_dbt import forked_dbt, real_dbt_process
from tests.planted import querying, write_planted_study
from tests.planted_findings import plant_findings
from tests.warehouse.small_builds import SHARED, small_study

__all__ = ["forked_dbt", "real_dbt_process"]
pytest_plugins = ["tests.quick"]

gc.set_threshold(50_000)  # As the command line does.
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_default_warehouse(monkeypatch):
    monkeypatch.delenv("KERBLINE_WAREHOUSE", raising=False)


@pytest.fixture(scope="module", autouse=True)
def loaded_objects_stay():
    """A build collects garbage, and would search all that the earlier tests have imported."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def shared_data():
    shared = ROOT.parent / "shared"
    if not shared.is_dir():
        pytest.skip("it reads real data from ../shared, which is absent")
    assert (shared / "data").is_dir(), "../shared has no folder data"
    return shared / "data"


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """A folder that all the workers of this run share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base


@pytest.fixture(scope="session", autouse=True)
def own_cache(run_folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KERBLINE_CACHE", str(run_folder / "cache"))
        yield


@pytest.fixture(scope="session")
def once(run_folder):
    """Do a job in a folder of its own, once for all workers, since a build takes seconds."""

    def result_of(name, job):
        folder, kept = run_folder / name, run_folder / f"{name}.pickle"
        with FileLock(run_folder / f"{name}.lock"):
            if not kept.exists():
                folder.mkdir(exist_ok=True)
                kept.write_bytes(pickle.dumps(job(folder)))
        return pickle.loads(kept.read_bytes())

    return result_of


@pytest.fixture(scope="session")
def planted_build(once):
    """One build of many small simulated sites."""
    return once(
        "planted", lambda folder: warehouse.build(write_planted_study(folder), folder / "planted.duckdb")
    )


@pytest.fixture(scope="session")
def findings(once, planted_build):
    """The path of a copy of that warehouse, with serious and accepted findings."""
    return once("findings", lambda folder: plant_findings(planted_build, folder))


@pytest.fixture(scope="session")
def demo(once):
    """The command's outcome, and its warehouse."""

    def job(folder):
        return run_here("demo", cwd=folder, KERBLINE_WAREHOUSE="own.duckdb"), folder / "own.duckdb"

    return once("demo", job)


@pytest.fixture(scope="session")
def hornsgatan(once, shared_data):
    """The same for the example from Stockholm, as text files and as a workbook."""
    data = shared_data / "campaigns" / "stockholm_hornsgatan_2010_2011"
    studies = [ROOT / "examples" / "hornsgatan" / name for name in ("study.yml", "workbook.yml")]

    def job(folder):
        return run_here("build", *studies, "--data", data, cwd=folder), folder / "kerbline.duckdb"

    return once("hornsgatan", job)


@built_jointly
def berlin(folder, shared_data):
    """The example from Berlin, beside links to its files."""
    data = shared_data / "campaigns" / "berlin_mariendorfer_damm_2023"
    for entry in data.iterdir():
        (folder / entry.name).symlink_to(entry)
    return Path(shutil.copy(ROOT / "examples" / "berlin" / "study.yml", folder))


@pytest.fixture(scope="session")
def marts(planted_build):
    return querying(planted_build)


@pytest.fixture(scope="session")
def first_build(once):
    def job(folder):
        warehouse.build([small_study(folder, "one"), small_study(folder, "two")], folder / "it's.duckdb")
        with warehouse.connect(folder / "it's.duckdb", read_only=False) as analyst:
            analyst.execute('create index "of a mart" on marts.emission_factors (quantity)')
            analyst.execute("create index of_raw on raw.instrument (variable)")
        return folder

    return once("first", job)


@pytest.fixture(scope="session")
def shared_canyon(once, demo, first_build):
    """A copy of that warehouse, to which the results of the demo's street were added under another name."""

    def job(folder):
        path = shutil.copy(first_build / "it's.duckdb", folder)
        bundle = warehouse.write_bundle("simulated_canyon", folder / "bundle", demo[1])
        return warehouse.import_bundle(bundle, path, name=SHARED).warehouse

    return once("shared", job)


def pytest_make_collect_report(collector):
    return in_one_block(runner.pytest_make_collect_report)(collector)


def pytest_runtest_protocol(item, nextitem):
    return in_one_block(runner.pytest_runtest_protocol)(item, nextitem)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay on one worker. So do all with the joint build, or the other would wait.

    That longest group goes first, and the short tests last, so that the workers end together.
    """
    joint = {item.path for item in items if uses_joint_build(item)}
    short = ("tests/ingest/", "tests/python_udfs/")
    items.sort(key=lambda item: (item.path not in joint, item.nodeid.startswith(short)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group("joint" if item.path in joint else item.module.__name__))
