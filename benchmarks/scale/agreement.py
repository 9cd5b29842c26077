"""Whether a warehouse has the baseline's answers, and whether two warehouses have the same."""

from pathlib import Path

from warehouse.database import connect, quoted_path

# Each gives the relative difference of every answer; null where only one side has it.
# The two weight a mode's fit differently, and Kerbline rounds the limits of its cells.
_DIFFERENCES = {
    "increments": """
        select abs(ours.increment - theirs.increment) / ours.kerbside as difference
        from (from marts.increments where quantity not like '%mode%') as ours
        full join (
            from (unpivot baseline_increments on columns(* exclude (interval_start))
                into name quantity value increment)
            where quantity not like '%mode%'
        ) as theirs using (quantity, interval_start)
    """,
    "factors": """
        select abs(ours.value / theirs.value - 1) as difference
        from baseline_factors as theirs
        left join marts.emission_factors as ours using (quantity, estimator, vehicle_class)
        where quantity not like '%mode%'
    """,
    "modes": """
        select abs(unnest([ours.number / theirs.number, ours.diameter_nm / theirs.diameter_nm,
            ours.sigma / theirs.sigma]) - 1) as difference
        from baseline_modes as theirs
        left join marts.modes as ours on ours.mode_number = theirs.mode_number
            and coalesce(ours.vehicle_class, ours.spectrum) = theirs.fitted
            and coalesce(ours.day_type, 'all') = 'all' and coalesce(ours.hour_of_day, 'all') = 'all'
        where theirs.fitted in ('increment', 'fleet', 'ldv', 'hdv')
        union all
        select abs(ours.value / theirs.value - 1)
        from baseline_factors as theirs
        left join marts.emission_factors as ours using (quantity, estimator, vehicle_class)
        where quantity like '%mode%'
    """,
}
TOLERANCES = {"increments": 1e-4, "factors": 1e-4, "modes": 1e-2}
_JUDGED_BY = {"residual": "increment"}  # The residuals of an exact fit are all rounding.


def from_baseline(warehouse: Path, folder: Path) -> dict[str, float]:
    """The largest relative difference of each kind of answer. It is infinite if one is absent."""
    found = {}
    with connect(warehouse) as connection:
        connection.execute("set enable_progress_bar = false")
        for name in _DIFFERENCES:
            file = quoted_path(folder / f"{name}.parquet")
            connection.execute(f"create temp view baseline_{name} as from read_parquet({file})")
        for name, differences in _DIFFERENCES.items():
            [(found[name],)] = connection.sql(
                f"select coalesce(max(coalesce(difference, 'inf')), 'inf') from ({differences})"
            ).fetchall()
    return found


def _same(column: str, kind: str, is_series: bool, tolerance: float) -> str:
    """Sums that DuckDB shares among threads differ in their last digits, and so do the fits made of them."""
    a, b = f'a."{column}"', f'b."{column}"'
    close = f"coalesce({{0}} is not distinct from {{1}} or abs({{0}} - {{1}}) <= {tolerance} * {{2}}, false)"
    if kind == "DOUBLE[]":
        pairs = f"list_transform(list_zip({a}, {b}), lambda p: {close.format('p[1]', 'p[2]', 1)})"
        return f"({a} is null) = ({b} is null) and coalesce(list_bool_and({pairs}), true)"
    # A series passes through zero, so its values are judged by its usual size.
    scale = f'usual."{_JUDGED_BY.get(column, column)}"' if is_series else f"(abs({a}) + 1e-6)"
    return close.format(a, b, scale) if kind == "DOUBLE" else f"{a} is not distinct from {b}"


def unequal_marts(one: Path, other: Path, tolerance: float = 1e-6) -> dict[str, tuple[object, ...]]:
    """The marts that differ by more than this share of a number, each with two such rows."""
    unequal = {}
    with connect(one) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(f"attach {quoted_path(other)} as other (read_only)")
        marts = connection.sql(
            """
            select table_name, list([column_name, data_type] order by data_type like 'DOUBLE%', column_index)
            from duckdb_columns() where database_name = 'kerbline' and schema_name = 'marts'
            group by all order by 1
            """
        ).fetchall()
        for mart, columns in marts:
            order = ", ".join(f'"{name}"' for name, _ in columns)
            a, b = (f"(from {database}.marts.{mart} order by {order})" for database in ("kerbline", "other"))
            is_series = {"quantity", "interval_start"} <= {name for name, _ in columns}
            same = " and ".join(_same(name, kind, is_series, tolerance) for name, kind in columns)
            pairs = f"{a} as a positional join {b} as b"
            if is_series:
                sizes = "".join(
                    f', avg(abs("{name}")) as "{name}"' for name, kind in columns if kind == "DOUBLE"
                )
                usual = f"(select quantity{sizes} from marts.{mart} group by all)"
                pairs += f" left join {usual} as usual on a.quantity = usual.quantity"
            for rows in connection.sql(f"select a, b from {pairs} where not ({same}) limit 1").fetchall():
                unequal[mart] = rows
    return unequal


def changed_factors(one: Path, other: Path, tolerance: float = 5e-6) -> int:
    """How many of one warehouse's emission factors another lacks, or gives with other numbers."""
    numbers = ("value", "ci_low", "ci_high", "hdv_share")
    same = " and ".join(_same(name, "DOUBLE", False, tolerance) for name in numbers)
    with connect(one) as connection:
        connection.execute(f"attach {quoted_path(other)} as other (read_only)")
        [(changed,)] = connection.sql(
            f"""
            select count(*) from marts.emission_factors as a
            left join other.marts.emission_factors as b
                using (study, site, quantity, vehicle_class, dilution_method, estimator)
            where not ({same}) or a.n_intervals is distinct from b.n_intervals
            """
        ).fetchall()
    return int(changed)
