import shutil

import pytest

from tests.commands import plain_dbt


@pytest.fixture(scope="session")
def parsed(once):
    """The folder of a plain `dbt parse`, which later commands may use. manifest.json stays as it was."""

    def job(folder):
        done = plain_dbt(folder, "parse")
        assert done.returncode == 0 and "WARNING" not in done.stdout, done.stdout
        shutil.copy(folder / "target" / "manifest.json", folder)
        return folder

    return once("parsed", job)
