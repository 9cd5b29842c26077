"""A read-only console."""

import math

import pyarrow as pa
import streamlit as st

from apps import controls
from apps.blocks import Note, Table
from apps.display import plain, show
from apps.downloads import query_downloads
from apps.page import page
from apps.sites import frame
from warehouse import InputError
from warehouse.exports.selection import mart_comments
from warehouse.exports.values import as_text, is_number
from warehouse.results.console import MAX_ROWS, MAX_SECONDS, get_ready, run_confined

_EXAMPLES = {
    "Published number factors from 18 to 300 nm": (
        "select reference, site, reported_value, value, unit, size_method, note\n"
        "from marts.harmonised(min_nm := 18, max_nm := 300)\n"
        "where species = 'pn' and vehicle_class = 'fleet'\norder by value desc"
    ),
    "The recommended factors": (
        "select study, site, quantity, vehicle_class, value, ci_low, ci_high, unit, status, is_simulated\n"
        "from marts.emission_factors\nwhere is_default and quantity not like '%_bin_%'"
    ),
    "Why intervals were left out": (
        "select study, site, reason, n_left_out, meaning\nfrom marts.selection_funnel\nwhere n_left_out > 0"
    ),
    "PM10 by setting, at 10 % heavy": (
        "select setting, n_values, lowest, median, highest, unit, pooled_references\n"
        "from marts.pooled(heavy_share := 0.1)\nwhere quantity = 'pm10' and vehicle_class = 'fleet'"
    ),
    "What does not add up in the literature": (
        "select reference, site, quantity, printed_value, message\n"
        "from marts.literature_audit\nwhere is_serious"
    ),
}


def _use_example() -> None:
    if example := st.session_state["example"]:
        st.session_state["sql"] = _EXAMPLES[example]


def _show_table(result: pa.Table) -> None:
    """Numbers that a browser holds exactly stay numbers, so that they sort as such. All else is text."""
    columns, formats = {}, {}
    for name, column in zip(result.column_names, result.columns, strict=True):
        values = [value for value in column.to_pylist() if value] if is_number(column.type) else []
        is_exact = pa.types.is_floating(column.type) or all(abs(value) < 2**53 for value in values)
        if is_number(column.type) and is_exact:
            columns[name] = column.cast(pa.float64(), safe=False)
            is_wide = pa.types.is_floating(column.type) and any(
                not 1e-5 <= abs(value) < 1e9 for value in values
            )
            is_whole = all(math.isfinite(value) and value == int(value) for value in values)
            formats[name] = st.column_config.NumberColumn(
                format="%.5e" if is_wide else "%d" if is_whole else "%.6g"
            )
        else:
            columns[name] = as_text(column)
    st.dataframe(pa.table(columns), hide_index=True, placeholder="", column_config=formats)


def _result(sql: str) -> None:
    try:
        result, is_cut = run_confined(st.session_state["warehouse"], sql)
    except InputError as error:
        st.error("The statement was not run to its end.")
        st.code(str(error), language=None, wrap_lines=True)
        return
    _show_table(result)
    if is_cut:
        st.warning(
            f"Only the first {result.num_rows} rows are shown and downloaded. kerbline export gives all."
        )
    query_downloads(f"Query, first {result.num_rows} rows" if is_cut else "Query", result, sql)


with page("SQL") as connection:
    st.caption(
        f"One read-only statement in DuckDB's SQL, for at most {MAX_ROWS} rows and {MAX_SECONDS} seconds. "
        "It can reach no other file. Ctrl+Enter runs it."
    )
    st.selectbox("Examples", list(_EXAMPLES), None, key="example", on_change=_use_example)
    with st.form("console", border=False):
        sql = controls.text("Statement", "sql", next(iter(_EXAMPLES.values())))
        st.form_submit_button("Run", type="primary")
    if sql.strip():
        _result(sql)
    if simulated := frame(
        connection, "select study from marts.studies where is_simulated order by 1"
    ).study.tolist():
        show([Note(f"These studies are SIMULATED DATA: {', '.join(simulated)}.", "warning")])
    descriptions = dict(
        sorted(mart_comments(connection).items(), key=lambda mart: mart[0] != "emission_factors")
    )
    st.markdown("#### The marts", anchors=False)
    mart = controls.one_of("Mart", "mart", list(descriptions))
    st.markdown(plain(descriptions[mart]))
    columns = frame(
        connection,
        """
        select column_name as "Column", data_type as "Type", comment as "Description" from duckdb_columns()
        where schema_name = 'marts' and table_name = $mart order by column_index
        """,
        mart=mart,
    )
    show([Table(f"Columns of marts.{mart}", columns, columns)])
get_ready()
