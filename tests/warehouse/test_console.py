"""The app's SQL console stays inside the warehouse and its limits."""

import pytest

import warehouse
from warehouse.database import attach
from warehouse.results.console import MAX_ROWS, get_ready, run_confined


@pytest.fixture
def stored(tmp_path):
    with attach(tmp_path / "w.duckdb", read_only=False) as connection:
        connection.execute("create table t as select 7 as x")
    (tmp_path / "other.csv").write_text("secret\n42\n")
    return tmp_path / "w.duckdb"


def test_a_result_is_cut_at_the_row_limit_and_says_so(stored):
    table, is_cut = run_confined(stored, f"select x from t, range({MAX_ROWS})")
    assert (table.num_rows, table["x"][0].as_py(), is_cut) == (MAX_ROWS, 7, False)
    table, is_cut = run_confined(stored, "from range(1e12::bigint)")
    assert (table.num_rows, is_cut) == (MAX_ROWS, True)


def test_a_process_that_waited_reads_the_warehouse_as_it_is_now_and_is_as_confined(stored):
    get_ready()
    with attach(stored, read_only=False) as connection:
        connection.execute("update t set x = 8")
    assert run_confined(stored, "from t")[0].to_pylist() == [{"x": 8}]
    get_ready()
    with pytest.raises(warehouse.InputError, match="disabled"):
        run_confined(stored, f"from '{stored.parent}/other.csv'")


@pytest.mark.parametrize(
    "sql",
    [
        "from '{folder}/other.csv'",
        "from glob('{folder}/*')",
        "copy t to '{folder}/out.csv'",
        "explain analyze copy t to '{folder}/out.csv'",
        "attach '{folder}/new.duckdb'",
        "set enable_external_access = true",
        "select 1; delete from t",
    ],
)
def test_no_other_file_is_read_and_nothing_is_written(stored, sql):
    before = {file: file.read_bytes() for file in stored.parent.iterdir()}
    with pytest.raises(warehouse.InputError, match=r"read-only|Permission"):
        run_confined(stored, sql.format(folder=stored.parent))
    assert {file: file.read_bytes() for file in stored.parent.iterdir()} == before


def test_a_long_query_is_stopped(stored):
    with pytest.raises(warehouse.InputError, match="stopped after 2 s"):
        run_confined(stored, "select sum(hash(range)) from range(1e13::bigint)", seconds=2)


def test_a_huge_result_is_refused(stored):
    with pytest.raises(warehouse.InputError, match="larger than 50 MB"):
        run_confined(stored, "select repeat('x', 60000000)")
