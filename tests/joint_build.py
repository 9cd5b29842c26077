"""One build for the studies of many tests, since most of a small build's time is fixed.

Only the studies that the chosen tests need are built. Each fixture then gets a warehouse with its own studies
alone. Its comparison is still that of them all, so a test of the comparison needs a build of its own.
"""

import inspect
import shutil
from contextlib import contextmanager

import pytest

import warehouse
from warehouse.building import scratch
from warehouse.building.memory import attach_for_storing
from warehouse.building.pipeline import build_result
from warehouse.database import quoted_path
from warehouse.study.inputs import load_studies

_WRITERS = []
_TABLES = """
    select schema_name || '.' || table_name, bool_or(column_name = 'study')
    from duckdb_columns() semi join duckdb_tables() using (table_oid)
    where database_name = 'joint' group by 1
"""


def _is_used(write, item):
    return write.__name__ in item.fixturenames and write.__module__ in (
        item.module.__name__,
        "tests.conftest",
    )


def _build(request, folder):
    """Returns the warehouse, and the names of each writer's studies."""
    names, files = {}, []
    for number, write in enumerate(_WRITERS):
        if any(_is_used(write, item) for item in request.session.items):
            try:
                fixtures = [*map(request.getfixturevalue, list(inspect.signature(write).parameters)[1:])]
            except pytest.skip.Exception:
                continue
            (own := folder / f"{number} {write.__name__}").mkdir(exist_ok=True)
            written = write(own, *fixtures)
            files += (written := written if isinstance(written, list) else [written])
            names[write.__module__, write.__name__] = [one.study.study for one in load_studies(written, None)]
    return warehouse.build(files, folder / "joint.duckdb").warehouse, names


@contextmanager
def _beside(joint, path):
    with attach_for_storing(path) as connection:
        connection.execute(f"attach {quoted_path(joint)} as joint (read_only); begin")
        yield connection
        connection.execute("commit")


def _copy_rows(connection, *, of_studies, condition="true"):
    for table, has_studies in connection.sql(_TABLES).fetchall():
        if has_studies == of_studies:
            connection.execute(f"insert into kerbline.{table} from joint.{table} where {condition}")


def _without_studies(joint, path):
    with _beside(joint, path) as connection:
        connection.execute("copy from database joint to kerbline (schema)")
        _copy_rows(connection, of_studies=False)
    return path


def _part(joint, empty, studies, path):
    shutil.copy(empty, path)
    with _beside(joint, path) as connection:
        _copy_rows(connection, of_studies=True, condition=scratch.of_studies(studies))
    return build_result(path, studies, changed=True, notes=[])


def built_jointly(write):
    """Turn a function that writes study files into a fixture with the result of their build.

    The function takes a folder and then any fixtures of the session, and returns a file or a list of them.
    The warehouse lies in that folder.
    """
    _WRITERS.append(write)

    @pytest.fixture(scope="session", name=write.__name__)
    def fixture(request, once):
        for name in list(inspect.signature(write).parameters)[1:]:
            request.getfixturevalue(name)  # It may skip.
        joint, names = once("joint", lambda folder: _build(request, folder))
        folder = joint.with_name(f"{_WRITERS.index(write)} {write.__name__}")
        studies = names[write.__module__, write.__name__]
        empty = once("joint schema", lambda folder: _without_studies(joint, folder / "empty.duckdb"))
        return once(folder.name, lambda _: _part(joint, empty, studies, folder / "w.duckdb"))

    return fixture


def uses_joint_build(item):
    return any(_is_used(write, item) for write in _WRITERS)
