"""A long record is modelled a period or a few quantities at a time, which must change no row."""

import re
import shutil

import warehouse
from benchmarks.scale.agreement import unequal_marts
from tests.commands import run_in_batches
from tests.warehouse.small_builds import rows

ORDER = "select series, against, quantity from marts.correlations"


def test_many_batches_give_the_marts_of_one(demo, tmp_path):
    whole = demo[1]
    batched = shutil.copy(whole, tmp_path / "batched.duckdb")
    [(n_intervals,)] = rows(whole, "select count(*) from marts.intervals")
    log = run_in_batches(batched, "config.materialized:batched", 12 * n_intervals)
    assert log.count('insert into "batched"."marts"."increments"') >= 5
    for table in ("int_bin_means", "size_spectra", "grouped_emission_factors"):
        assert len(re.findall(rf'insert into \S+"{table}"', log)) >= 2, table
    assert unequal_marts(whole, batched) == []
    assert rows(batched, ORDER) == rows(whole, ORDER)

    with warehouse.connect(batched, read_only=False) as connection:
        connection.execute("update marts.increments set increment = 1.001 * increment where quantity = 'bc'")
    assert unequal_marts(whole, batched) == ["increments"]
