import json
import shutil

import pytest

import warehouse
from tests.commands import run_here


@pytest.fixture(scope="module")
def project(once, first_build, tmp_path_factory):
    """A new project for a module's tests. dbt parses it once for all modules."""

    def job(folder):
        written = warehouse.write_project(folder / "Our network")
        done = run_here("dbt", "parse", "--warehouse", first_build / "it's.duckdb", cwd=written)
        assert done.returncode == 0, done.stdout
        return written

    return shutil.copytree(once("analyst", job), tmp_path_factory.mktemp("analyst") / "Our network")


@pytest.fixture
def copy_of(tmp_path):
    return lambda path: shutil.copy(path, tmp_path / "it's v1.2.duckdb")


@pytest.fixture(scope="module")
def kerbline_dbt(project):
    """Runs the command in the project. Gives its outcome, and dbt's results by name."""

    def call(path, *arguments):
        (project / "target" / "run_results.json").unlink(missing_ok=True)
        done = run_here("dbt", *arguments, "--warehouse", path, cwd=project)
        file = project / "target" / "run_results.json"
        results = json.loads(file.read_text())["results"] if file.exists() else []
        return done, {result["unique_id"].split(".")[2]: result for result in results}

    return call
