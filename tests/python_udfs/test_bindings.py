"""What holds for every function of a matrix, and for the plugin."""

import re

import duckdb
import pytest

from tests.commands import ROOT
from tests.python_udfs.calling import sql

SETTINGS = {
    "estimate_factors": "[1], 1, [5], [], ['ols'], {}, 0, true, []",
    "ratios_of_sums": "{}",
    "diagnose_splits": "[1], {}",
    "correlate_columns": "1, {}",
    "autocorrelate_columns": "{}",
    "temperature_lines": "{}",
    "factor_trends": "{}",
    "summarise_columns": "{}, [0.5]",
    "lagged_correlations": "[1], [1], {}",
}


@pytest.mark.parametrize("function", SETTINGS)
@pytest.mark.parametrize(("rows", "setting"), [("null", 1), ("[]", 1), (f"[{[1] * 11}]", "null")])
def test_no_rows_or_a_null_setting_give_an_empty_list(function, rows, setting):
    assert sql(f"select {function}({rows}, {SETTINGS[function].format(setting)}) as found") == [{"found": []}]


def test_the_sites_of_one_chunk_may_differ_in_rows_and_columns():
    found = sql("""
        select list_transform(summarise_columns(rows, 1, []), lambda x: x.mean) as means
        from (
            select site, list([-i, 0] || list_transform(range(site), lambda k: i + k)) as rows
            from range(1, 4) as sites (site), range(3001) as times (i)
            where i <= 1000 * site
            group by site
        )
        order by site
    """)
    assert [one["means"] for one in found] == [[500], [1000, 1001], [1500, 1501, 1502]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("summarise_columns([[1, 1, 1], [2, 1]], 1, [0.5])", "they have 2 to 3"),
        ("summarise_columns([[1, 1, 1], null], 1, [0.5])", "they have 0 to 3"),
        ("summarise_columns([[1, 1, 1]], 3, [0.5])", "3 shared columns"),
        ("summarise_columns([[1, 1, 1]], 1, [50])", "between 0 and 1"),
        ("lagged_correlations([[1, 0, 1]], [1], [0], 1)", "positions from 1 to 1"),
    ],
)
def test_a_call_that_cannot_be_meant_is_refused(call, message):
    with pytest.raises(duckdb.Error, match=message):
        sql(f"select {call}")


def test_only_the_bindings_know_duckdb_and_dbt():
    knowing = {
        path.parent.name
        for path in (ROOT / "python_udfs").rglob("*.py")
        if re.search(r"^\s*(from|import) (duckdb|dbt|pyarrow)\b", path.read_text(encoding="utf-8"), re.M)
    }
    assert knowing == {"bindings"}
