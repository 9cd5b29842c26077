import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.raw.landing import insert_rows


def test_stored_rows_leave_memory_before_the_commit():
    with duckdb.connect() as connection:
        connection.execute("create schema raw; create table raw.numbers (study varchar, value double); begin")
        before = pa.total_allocated_bytes()
        for _ in range(5):
            insert_rows(connection, "numbers", pa.table({"value": pc.random(100_000)}), study="a")
        assert pa.total_allocated_bytes() - before < 8 * 100_000
        assert connection.sql("select study, count(*) from raw.numbers group by 1").fetchall() == [
            ("a", 500_000)
        ]
