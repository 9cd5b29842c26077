"""marts.findings, and how the console and the exports show it."""

import csv
import io
import json
import shutil
from datetime import datetime

import openpyxl
import pyarrow.parquet as pq
import pytest
import yaml

import warehouse
from tests.commands import run, run_here
from tests.planted import STUDY, air_columns, plain_site, source, truth, write_study
from tests.planted_findings import LINES, OFFSET, REASON, SPIKES, STEP
from tests.warehouse.small_builds import rows, van_study
from warehouse.quality.findings import warnings_for
from warehouse.results.factors import results_text

SPLIT = "largely repeats"


def test_a_build_warns_of_each_row_of_the_mart_and_of_nothing_else(planted_build):
    found = rows(planted_build.warehouse, "select site, message from marts.findings")
    left = list(planted_build.warnings)
    assert len(found) > 10
    for site, message in found:
        left.remove(next(w for w in left if w.startswith(f"{STUDY} / {site}: ") and message in w))
    assert left == []


def test_a_finding_names_its_quantity_and_period(planted_build):
    sql = """
        select check_name, quantity, period_start, period_end from marts.findings
        where site = 'continued' order by 1
    """
    assert rows(planted_build.warehouse, sql) == [  # The record begins at 22:00 UTC.
        ("duplicate_values", None, datetime(2024, 10, 25, 2), datetime(2024, 10, 25, 12)),
        ("suspect_code_values", "pm10", datetime(2024, 10, 21, 3), datetime(2024, 10, 21, 4)),
        ("unpaired_quantity", "bc", None, None),
    ]


def test_serious_findings_lead_by_effect_and_another_method_adds_only_new_serious_ones(findings):
    assert rows(
        findings,
        "select check_name, dilution_method from marts.findings where site = 'plain' and effect != 0",
    ) == [
        ("step", "nox_tracer"),
        ("drift", "nox_tracer:A"),
        ("standing_offset", "nox_tracer"),
        ("spikes", "nox_tracer"),
        ("drift", "nox_tracer"),
    ]


def test_the_serious_warnings_of_any_site_come_first_and_are_marked(findings):
    with warehouse.connect(findings) as connection:
        told = [warning.removeprefix(f"{STUDY} / ") for warning in warnings_for(connection, [STUDY])]
    assert told[:3] == [
        f"plain: Serious finding (step, pm10): {STEP}\n{LINES}",
        "plain: Serious finding (drift, pm10, under nox_tracer:A): PM10 drifts.",
        f"plain: Serious finding (standing_offset, pm10): {OFFSET}",
    ]
    assert f"plain: Accepted finding (spikes, pn): {SPIKES} The study's reason: {REASON}." in told
    assert "plain: PM10 may drift." in told


def test_the_quality_report_gives_lines_that_can_be_pasted(findings):
    report = run_here("quality", "--warehouse", findings).stdout.split(" / plain ")[1]
    pasted = report.split(f"!! Serious finding (step, pm10): {STEP}\n")[1].split("!!")[0]
    assert yaml.safe_load(pasted) == yaml.safe_load(LINES)
    assert "accept: this" not in report


def test_each_factor_in_the_console_points_to_its_own_note(findings):
    with warehouse.connect(findings) as connection:
        lines = results_text(connection, [STUDY]).split(" / plain ")[1].split(STUDY)[0].splitlines()

    def note(*start):
        [row] = [line for line in lines if tuple(line.split()[:4]) == (*start, "*")]
        head = row.rpartition("  ")[2]
        return next(line.removeprefix(f"{head}: ") for line in lines if line.startswith(f"{head}: "))

    assert note("pm10", "ldv", "instrumental") == STEP
    assert note("pm10", "hdv", "instrumental") == OFFSET
    assert note("pn", "fleet", "ratio_of_sums") == f"Accepted: {REASON}"
    assert any(line.startswith("ldv, hdv: Under a tracer") for line in lines)


def test_the_console_shows_the_estimator_with_a_constant_only_beside_an_offset(findings):
    with warehouse.connect(findings) as connection:
        text = results_text(connection, [STUDY]).split(" / plain ")[1].split(STUDY)[0]
    shown = [line.split()[:2] for line in text.splitlines() if "instrumental_constant" in line]
    assert shown == [["pm10", "fleet"], ["pm10", "ldv"], ["pm10", "hdv"]]
    assert "share_regression" not in text


def test_the_consoles_summary_leads_to_each_factors_own_number_of_intervals(hornsgatan):
    told = " ".join(hornsgatan[0].stdout.split())
    assert "8703 of 8760 intervals of 1 h are usable Left out: missing_data 57 " in told
    assert "7923 for pm10 (left out: no_value 780)" in told
    assert "6735 for pm2_5 (left out: no_value 1968)" in told


def written(result):
    if result.format == "xlsx":
        return str(list(openpyxl.load_workbook(io.BytesIO(result.data))["notes"].values))
    if result.format == "parquet":
        return str(json.loads(pq.read_schema(io.BytesIO(result.data)).metadata[b"kerbline"])["notes"])
    return result.data.decode()


@pytest.mark.parametrize("format", ["csv", "parquet", "xlsx", "markdown", "latex"])
def test_every_format_carries_the_findings_and_the_caveat_on_the_split(findings, format):
    sql = "select study, site, quantity, vehicle_class, value from marts.emission_factors where is_default"
    text = written(warehouse.export(sql, format=format, warehouse=findings))
    assert [
        words for words in ("Serious finding (step, pm10)", "swept the", SPLIT) if words not in text
    ] == []
    assert "may drift" not in text


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("from marts.emission_factors where site = 'noisy' and vehicle_class = 'fleet'", []),
        ("from marts.emission_factors where site = 'noisy' and vehicle_class = 'hdv'", [SPLIT]),
        ("from marts.emission_factors where site = 'collinear'", []),
        ("from marts.uncertainty_budget where quantity = 'pn' and vehicle_class = 'fleet'", [SPIKES]),
        ("from marts.comparison where quantity = 'pm10' and vehicle_class = 'fleet'", [STEP, OFFSET]),
        (
            "from marts.harmonised(heavy_share := 0.5) where site = 'noisy' and vehicle_class = 'fleet'",
            [SPLIT],
        ),
        ("from marts.comparison where origin = 'literature'", []),
        ("from marts.literature_emission_factors", []),
        ("from marts.findings", []),
        ("select study, site, 'pm10_' || source as quantity from marts.source_tracers", [SPIKES]),
        (
            "select value from marts.emission_factors where vehicle_class = 'ldv'",
            [STEP, "PM10 drifts.", OFFSET, SPIKES, SPLIT],
        ),
    ],
)
def test_an_export_has_the_notes_of_what_its_rows_name_or_may_be_about(findings, sql, expected):
    notes = " ".join(warehouse.export(sql, warehouse=findings).notes)
    assert [words for words in (STEP, "PM10 drifts.", OFFSET, SPIKES, SPLIT) if words in notes] == expected


def test_a_csv_row_has_its_own_caveats(findings):
    sql = "from marts.emission_factors where is_default and vehicle_class = 'fleet'"
    table = csv.DictReader(io.StringIO(warehouse.export(sql, warehouse=findings).data.decode()))
    assert {(row["site"], row["quantity"]): row["caveats"] for row in table if row["caveats"]} == {
        ("plain", "pm10"): "Serious finding (step, pm10). Serious finding (standing_offset, pm10).",
        ("plain", "pn"): f"Accepted finding (spikes, pn): {REASON}.",
    }


def test_a_warehouse_without_the_mart_says_what_to_do(findings, tmp_path):
    path = shutil.copy(findings, tmp_path / "w.duckdb")
    with warehouse.connect(path, read_only=False) as connection:
        connection.execute("drop table marts.findings")
    done = run("kerbline", "quality", "--warehouse", path)
    assert done.returncode and "Run kerbline rebuild" in done.stderr


def test_a_study_keeps_its_findings_while_others_are_built_with_or_without_a_site(tmp_path):
    def street(*days):
        site = plain_site(tmp_path, "street", truth(days=2))
        for day in days:
            (tmp_path / f"bc_{day}.csv").write_text(
                f"date,bc south\n2024-10-{day} 01:00,1\n2024-10-{day} 02:00,2\n"
            )
        site["sources"].append(source("bc_*.csv", {"bc south": air_columns("bc")["bc south"]}))
        return write_study(tmp_path / "street.yml", "street", {"a": site})

    path = tmp_path / "w.duckdb"
    sql = (
        "select study, site, check_name from marts.findings where check_name != 'lost_intervals' order by all"
    )
    warehouse.build(street(21, 22), path)
    [note] = warehouse.build(van_study(tmp_path, "van", "Ring,70\n# Park,5\nRing,60\n"), path).warnings
    assert note.startswith("van / city: run.csv: line 3 begins with #")
    assert rows(path, sql) == [("street", "a", "unpaired_quantity"), ("van", None, "experiment_note")]

    (tmp_path / "bc_22.csv").unlink()
    assert sum("street: bc_22.csv left the study" in w for w in warehouse.build(street(), path).warnings) == 1
    assert rows(path, sql) == [
        ("street", "a", "unpaired_quantity"),
        ("street", None, "removed_file"),
        ("van", None, "experiment_note"),
    ]
    assert "== van\n\n! city: run.csv" in run_here("quality", "--warehouse", path).stdout
