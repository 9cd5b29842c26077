"""Simulated sites, each with one planted fault, in one build."""

import html
import json
import re

import great_expectations
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import warehouse
from tests.commands import run_here
from tests.planted import (
    PM10,
    ZONE,
    air_columns,
    plain_site,
    site,
    site_columns,
    source,
    stamps,
    truth,
    write_study,
)
from warehouse.quality.data_docs import write_data_docs
from warehouse.quality.stuck import stuck_ratio

ODD_NAME = "<img src=x> $column {{ 1/0 }}"
COUNTS = site_columns(ldv=("ldv", "veh/h"), hdv=("hdv", "veh/h"))


def write(folder, name, road, shift_h=0):
    times = stamps(road.index + pd.Timedelta(hours=shift_h), "UTC")
    road.assign(date=times).to_csv(folder / f"{name}.csv", index=False)
    return f"{name}.csv"


def changed(road, column, rows, value):
    road = road.astype({column: object})
    road.loc[road.index[rows], column] = value
    return road


def faulty_sites(folder):
    road, air = truth(days=28), air_columns("nox", "pm10")
    clean = write(folder, "clean", road)

    def one_file(name, table, columns=air | COUNTS, **keys):
        return site([source(write(folder, name, table), columns, **keys)])

    def pm10_south(**keys):
        return air | COUNTS | {"pm10 south": air["pm10 south"] | keys}

    late_in_summer = pd.concat([road[:"2024-10-26"].shift(1, freq="h"), road["2024-10-28":]])
    drifting = road.assign(hdv=road.hdv * np.linspace(1, 4, len(road)))
    low = road.copy()
    low.loc["2024-10-31 23:00":, "pm10 south"] /= 1.25
    total = changed(road.assign(total=road.ldv + road.hdv), "total", [3, 4], 50)
    stuck = changed(road, "pm10 south", slice(100, 130), 41.5)
    flagged = road.assign(state=["ok"] * 10 + ["pump"] * 5 + ["ok"] * (len(road) - 15))
    brief = {"columns": ["date"], "zone": "UTC", "marks": "start", "duration": "10min"}
    faint = road.assign(**{"pm10 south": road["pm10 north"] + 0.1})
    (folder / "parts_3.csv").write_text("date,nox south,nox north\n2025-01-01 00:00,1,2\n2025-01-01 01:")
    for part, rows in (
        ("parts_1", road.iloc[:300]),
        ("parts_2", changed(road, "nox south", 299, 7).iloc[299:]),
    ):
        write(folder, part, rows)
    return {
        "clean": plain_site(folder, "plain", road),
        "late_counter": site([source(clean, air), source(write(folder, "late", road, 2), COUNTS)]),
        "summer_time": site([source(write(folder, "summer", late_in_summer), air), source(clean, COUNTS)]),
        "late_pm": site(
            [
                source(clean, air_columns("nox") | COUNTS),
                source(write(folder, "pm", road, -1), air_columns("pm10")),
            ]
        ),
        "swapped": one_file(
            "swapped", road.rename(columns={"pm10 south": "pm10 north", "pm10 north": "pm10 south"})
        ),
        "unit": one_file("unit", road, pm10_south(unit="mg/m3")),
        "unit_later": one_file(
            "unit_later", changed(road, "pm10 north", slice(600, None), road["pm10 north"][600:] / 1000)
        ),
        "swapped_later": one_file(
            "swapped_later", changed(road, "pm10 south", slice(400, None), road["pm10 north"][400:] / 2)
        ),
        "noisy_co": one_file(
            "noisy_co",
            road.assign(co=np.random.default_rng(0).normal(0.05, 0.1, len(road))),
            air | COUNTS | {"co": {"station": "north", "variable": "co", "unit": "ppm"}},
        ),
        "offset": one_file(
            "offset",
            road.assign(
                **{"pm10 south": road["pm10 south"] + 4 + np.random.default_rng(1).normal(size=len(road))}
            ),
        ),
        "drift": one_file("drift", drifting),
        "directions": site(
            [
                source(clean, air | COUNTS),
                source(write(folder, "half", road.assign(ldv=road.ldv / 2, hdv=road.hdv / 2)), COUNTS),
            ]
        ),
        "twice": site([source(clean, air | COUNTS), source(clean, COUNTS)]),
        "contradiction": one_file(
            "contradiction", total, air | COUNTS | site_columns(total=("vehicles", "veh/h"))
        ),
        "class_sum": one_file("class_sum", total, totals={"total": ["ldv", "hdv"]}),
        "range": one_file("range", changed(road, "hdv", 7, -1)),
        "stuck": one_file("stuck", stuck),
        "stuck_ignored": one_file("stuck_ignored", stuck, ignore_checks="stuck"),
        "order": one_file("order", road.iloc[[0, 1, 3, 2, 2, *range(4, len(road))]]),
        "status": one_file("status", flagged, pm10_south(valid_if={"state": "ok"})),
        "status_ignored": one_file(
            "status_ignored", flagged, pm10_south(valid_if={"state": "ok"}), ignore_status="state = pump"
        ),
        "calibrated": one_file(
            "calibrated", low, pm10_south(calibration=[{"from": "2024-11-01", "factor": 1.25}])
        ),
        "faint": one_file("faint", changed(faint, "pm10 north", 0, "<8"), pm10_south(detection_limit=2)),
        "expected": one_file("expected", changed(road, "pm10 south", [5, 6], 985), air | COUNTS)
        | {
            "expectations": {ODD_NAME: {"variable": "pm10", "expect": "to_not_be_in_set", "value_set": [985]}}
        },
        "parts": site([source("parts_*.csv", air), source(clean, COUNTS)]),
        "mostly_flagged": one_file(
            "mostly_flagged", flagged, pm10_south(valid_if={"state": "pump"}), ignore_checks="stuck"
        ),
        "ends_early": one_file("ends_early", changed(road, "pm10 north", slice(100, None), "")),
        "never_together": one_file(
            "never_together",
            changed(changed(road, "pm10 north", slice(400, None), ""), "pm10 south", slice(300), ""),
        ),
        "too_short": site(
            [source(clean, air_columns("nox") | COUNTS), source(clean, air_columns("pm10"), time=brief)]
        ),
    }


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    study = write_study(folder / "study.yml", "faults", faulty_sites(folder))
    return warehouse.build(study, folder / "w.duckdb", skip_broken=True)


def rows(built, sql):
    with warehouse.connect(built.warehouse) as connection:
        return connection.sql(sql).fetchall()


def told(built, name):
    return " ".join(warning for warning in built.warnings if warning.startswith(f"faults / {name}: "))


def light_pm10(built, name):
    [row] = rows(
        built,
        f"""
        select value, n_intervals, status from marts.emission_factors
        where site = '{name}' and quantity = 'pm10' and vehicle_class = 'ldv' and is_default
        """,
    )
    return row


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("mostly_flagged", "pm10 at south has a value in 5 of the 673 intervals, because 99 % of its values"),
        ("ends_early", "in 100 of the 673 intervals, because it runs only from 2024-10-20 22:00"),
        ("never_together", "Only 100 of the 673 intervals have pm10 at two stations"),
        ("too_short", "in 0 of the 673 intervals, because its rows cover too little"),
    ],
)
def test_a_quantity_that_loses_most_intervals_is_told_with_the_cause(built, name, cause):
    assert cause in told(built, name)


def test_each_fault_raises_its_own_warning_and_no_other(built):
    assert rows(built, "select distinct site, check_name from marts.quality_warnings order by all") == [
        ("contradiction", "class_sum"),
        ("directions", "directions_disagree"),
        ("drift", "heavy_share_drift"),
        ("late_counter", "clock_offset"),
        ("late_pm", "clock_offset"),
        ("summer_time", "clock_offset"),
        ("swapped", "swapped_stations"),
        ("swapped_later", "swapped_stations"),
        ("twice", "counted_twice"),
        ("unit", "unit"),
        ("unit_later", "unit"),
    ]
    assert told(built, "clean") == ""


def test_a_standing_offset_is_measured(built):
    sql = "select station_offset from marts.split_diagnostics where site = 'offset'"
    assert rows(built, sql) == [(pytest.approx(4, rel=0.2),)]


def test_a_clock_offset_has_its_size_its_sign_and_its_season(built):
    assert rows(
        built, "select site, subject, value from marts.quality_warnings where check_name = 'clock_offset'"
    ) == [
        ("late_counter", "nox increment against traffic at UTC+1", -2),
        ("late_counter", "nox increment against traffic at UTC+2", -2),
        ("late_pm", "pm10 increment against nox increment at UTC+1", -1),
        ("late_pm", "pm10 increment against nox increment at UTC+2", -1),
        ("summer_time", "nox increment against traffic at UTC+2", 1),
    ]
    assert "if moved 1 h earlier" in told(built, "summer_time")


def test_the_suite_finds_the_planted_values_and_no_others(built):
    sql = """
        select site, source_column, check_name, flag, n_failed, first_line from marts.quality_checks
        where n_failed > 0 and site != 'parts' and (site != 'order' or source_column = 'ldv') order by all
    """
    assert rows(built, sql) == [
        ("class_sum", "hdv", "class_sum", "class_sum", 2, 5),
        ("class_sum", "ldv", "class_sum", "class_sum", 2, 5),
        ("expected", "pm10 south", ODD_NAME, "unexpected", 2, 7),
        ("order", "ldv", "duplicates", None, 2, 5),
        ("order", "ldv", "order", None, 1, 5),
        ("range", "hdv", "range", "out_of_range", 1, 9),
        ("stuck", "pm10 south", "stuck", "stuck", 30, 102),
        ("stuck_ignored", "pm10 south", "stuck", None, 30, 102),
    ]


@pytest.mark.parametrize(
    ("name", "n_left_out"),
    [
        ("stuck", 30),
        ("range", 1),
        ("class_sum", 2),
        ("contradiction", 2),
        ("order", 0),
        ("status", 5),
        ("status_ignored", 0),
        ("calibrated", 0),
        ("parts", 1),
    ],
)
def test_suspect_values_stay_out_and_the_planted_factor_comes_back(built, name, n_left_out):
    assert light_pm10(built, name) == (pytest.approx(PM10[0]), len(truth(days=28)) - n_left_out, "ok")


def test_a_flagged_value_is_kept_in_raw(built):
    assert rows(built, "select count(*), any_value(value) from raw.instrument where flag = 'stuck'") == [
        (30, 41.5)
    ]
    assert light_pm10(built, "stuck_ignored")[0] != pytest.approx(PM10[0], rel=0.001)


def test_values_outside_every_calibration_period_are_counted(built):
    before = (truth(days=28).index.tz_convert(ZONE).month == 10).sum()
    assert f"{before} values of 'pm10 south' (source 1) are in no calibration period" in told(
        built, "calibrated"
    )


def test_an_increment_below_the_detection_limit_is_marked_and_less_than_counts_half(built):
    assert light_pm10(built, "faint")[2] == "below_detection_limit"
    first = "select background from marts.increments where site = 'faint' and quantity = 'pm10' limit 1"
    assert rows(built, first) == [(4,)]


def test_overlapping_and_skipped_files_are_named(built):
    assert "Skipped parts_3.csv, line 3: the row has 1 fields" in told(built, "parts")
    assert "parts_1.csv, line 301, 'nox south'; parts_2.csv, line 2" in told(built, "parts")


def test_a_study_with_a_skipped_file_is_refused_again_without_the_flag(built):
    with pytest.raises(warehouse.InputError, match="--skip-broken"):
        warehouse.build(built.warehouse.with_name("study.yml"), built.warehouse)


def test_the_report_shows_checks_flags_and_statuses(built):
    done = run_here("quality", "--warehouse", built.warehouse)
    report = done.stdout.split("== faults / status (SIMULATED DATA)")[1].split("==")[0]
    assert "instrument_status (state = pump)       5  status.csv, line 12" in report
    assert "No warnings." in report


def test_all_broken_files_are_named_in_one_pass(tmp_path):
    road = truth(days=2)
    for name, column, row in (("air_1", "nox south", 3), ("air_2", "nox north", 5), ("counts", "ldv", 7)):
        write(tmp_path, name, changed(road, column, row, "oops"))
    study = write_study(
        tmp_path / "s.yml",
        "s",
        {"s": site([source("air_*", air_columns("nox")), source("counts.csv", COUNTS)])},
    )
    for skip_broken in (False, True):  # A source with no good file cannot be skipped.
        with pytest.raises(warehouse.InputError) as caught:
            warehouse.build(study, tmp_path / "w.duckdb", skip_broken=skip_broken)
        places = [line.split(":")[0] for line in str(caught.value).splitlines()]
        assert places == ["air_1.csv, line 5", "air_2.csv, line 7", "counts.csv, line 9"]


def test_two_directions_stacked_in_one_file_are_refused(tmp_path):
    road = truth(days=2)
    file = write(tmp_path, "stacked", pd.concat([road, road.iloc[:30].assign(ldv=5)]))
    study = write_study(tmp_path / "s.yml", "s", {"s": site([source(file, air_columns("nox") | COUNTS)])})
    with pytest.raises(
        warehouse.InputError, match=r"30 of its 48 times have different values.*line 50.*where"
    ):
        warehouse.build(study, tmp_path / "w.duckdb")


@given(st.integers(0, 10**6), st.sampled_from([0.01, 1, 5]))
def test_coarse_steps_and_a_floor_are_not_stuck_but_a_frozen_week_is(seed, resolution):
    rng = np.random.default_rng(seed)
    smooth = pd.Series(rng.normal(size=3000)).ewm(halflife=3).mean().to_numpy()
    values = np.maximum(np.round(15 * np.exp(2 * smooth) / resolution) * resolution, 5)
    hours = np.full(3000, 3600.0)
    assert stuck_ratio(values, hours).max() <= 1
    values[1000:1168] = 33.333
    assert list(np.flatnonzero(stuck_ratio(values, hours) > 1)) == list(range(1000, 1168))


def test_a_constant_is_taken_as_an_assumption():
    assert not stuck_ratio(np.array([1.0, 2.0, *[3.0] * 100]), np.full(102, 3600.0)).any()


@pytest.mark.parametrize(("rows_held", "value"), [(300, 0.1), (300, -5), (600, 41.4)])
def test_a_dead_analyser_is_stuck_at_its_lowest_value_or_for_most_of_the_time(rows_held, value):
    values = np.append(np.random.default_rng(0).uniform(5, 50, 1000 - rows_held), [value] * rows_held)
    assert (stuck_ratio(values, np.full(1000, 3600.0)) > 1).sum() == rows_held


def test_empty_nights_are_traffic_but_empty_days_are_outages():
    minutes = np.arange(20 * 1440)
    counts = np.random.default_rng(0).poisson(np.where(minutes % 1440 < 480, 0.001, 9)).astype(float)
    assert not (stuck_ratio(counts, np.full(len(counts), 60.0), is_count=True) > 1).any()
    off = minutes // 1440 % 2 == 1
    assert (stuck_ratio(np.where(off, 0, counts), np.full(len(counts), 60.0), is_count=True) > 1)[off].all()


def test_what_fails_an_expectation_of_the_study_is_left_out_and_told(built):
    assert light_pm10(built, "expected") == (pytest.approx(PM10[0]), light_pm10(built, "clean")[1] - 2, "ok")
    assert "2 values were left out by the study's own expectations. First at: expected.csv, line 7" in told(
        built, "expected"
    )


def test_data_docs_have_each_suite_with_its_results_and_load_nothing(built, tmp_path):
    with warehouse.connect(built.warehouse) as connection:
        index = write_data_docs(connection, tmp_path / "docs")
        (tmp_path / "mine.txt").touch()
        with pytest.raises(warehouse.InputError, match="holds other files"):
            write_data_docs(connection, tmp_path)
    pages = {file: file.read_text(encoding="utf-8") for file in index.parent.glob("*.html")}
    assert "wind speed is between 0 and 90 m/s." in pages[index]
    assert not any(re.search(r"<script|<img|https?:", page) for page in pages.values())
    [file] = [file for file, page in pages.items() if "expected (SIMULATED DATA): pm10" in page]
    assert f"{ODD_NAME} (from the study): pm10 is none of 985 ug/m3." in html.unescape(pages[file])
    assert "first in expected.csv, line 7" in pages[file]
    result = json.loads(file.with_suffix(".result.json").read_text())
    assert (result["success"], sum(one["result"]["unexpected_count"] for one in result["results"])) == (
        False,
        2,
    )
    suite = great_expectations.ExpectationSuite(**json.loads(file.with_suffix(".suite.json").read_text()))
    assert [985] in [getattr(one, "value_set", None) for one in suite.expectations]
