import numpy as np
import pandas as pd
import pytest
import yaml

import warehouse
from tests.commands import run
from tests.planted import AUTUMN, PM10, PN, SPRING, STUDY, ZONE, truth, write_study

NOISE_FREE = ["plain", "mixed_autumn", "mixed_spring", "ten_minutes", "continued", "daily", "filtered"]


@pytest.mark.parametrize("site", NOISE_FREE)
def test_planted_class_factors_come_back(marts, site):
    rows = marts(
        "from marts.emission_factors where site = ? and quantity = 'pm10' and vehicle_class != 'fleet'", site
    )
    assert len(rows) == 20
    assert list(rows.value) == pytest.approx([PM10[name == "hdv"] for name in rows.vehicle_class], rel=1e-4)
    assert set(rows.status) == {"ok"}
    assert set(rows.unit) == {"mg/km"}


@pytest.mark.parametrize("site", ["plain", "mixed_autumn", "mixed_spring"])
def test_number_factors_are_per_km(marts, site):
    rows = marts("from marts.emission_factors where site = ? and quantity = 'pn' and estimator = 'ols'", site)
    assert dict(zip(rows.vehicle_class, rows.value, strict=True)) == pytest.approx(
        {"ldv": PN[0], "hdv": PN[1]}, rel=1e-4
    )
    assert set(rows.unit) == {"1/km"}


@pytest.mark.parametrize("site", NOISE_FREE)
def test_a_fleet_factor_is_the_classes_mixed_at_its_heavy_share(marts, site):
    rows = marts(
        "from marts.emission_factors where site = ? and quantity = 'pm10' and vehicle_class = 'fleet'", site
    )
    assert len(rows) == 4
    assert list(rows.value) == pytest.approx(list(PM10[0] + rows.hdv_share * (PM10[1] - PM10[0])), rel=1e-4)


@pytest.mark.parametrize(("site", "first_day"), [("mixed_autumn", AUTUMN), ("mixed_spring", SPRING)])
def test_every_hour_across_a_clock_change_has_its_planted_dilution(marts, site, first_day):
    road = truth(first_day)
    expected = road[(road.wd != 90) & (road.ws > 0.5)].drop(road.index[10], errors="ignore")  # Half missing.
    found = marts("from marts.dilution where site = ? and is_selected order by interval_start", site)
    assert list(found.interval_start) == list(expected.index.tz_localize(None))
    assert list(found.dilution_m2_s) == pytest.approx(list(expected.dilution), rel=1e-4)


def test_wind_either_side_of_north_averages_to_north(marts):
    found = marts("from marts.intervals where site = 'mixed_autumn' order by interval_start")
    assert list(found.wind_direction_deg) == pytest.approx(list(truth().wd), abs=1e-6)
    assert list(found.wind_speed_m_s) == pytest.approx(list(truth().ws))


def test_hourly_counts_are_spread_over_shorter_intervals(marts):
    found = marts("from marts.intervals where site = 'ten_minutes' order by interval_start")
    assert list(found.ldv_per_h) == pytest.approx(list(np.repeat(truth(days=3).ldv, 6)))


def test_concentrations_coarser_than_the_interval_are_marked(marts):
    rows = marts("from marts.emission_factors where site = 'ten_minutes' and quantity = 'pn'")
    assert set(rows.status) == {"coarser_than_interval"}


def test_long_intervals_follow_the_civil_clock(marts):
    road = truth()
    civil = road.index.tz_convert(ZONE).tz_localize(None)
    expected = road["pm10 south"].groupby(civil.floor("3h")).mean()
    found = marts(
        """
        select local_start, concentration from marts.concentrations join marts.intervals
        using (study, site, interval_start)
        where site = 'three_hours' and quantity = 'pm10' and station = 'south' order by interval_start
        """
    )
    assert list(found.local_start) == list(expected.index)
    assert list(found.concentration) == pytest.approx(list(expected))


def test_day_types_know_public_holidays(marts):
    days = marts("from marts.intervals where site = 'daily' order by interval_start limit 9")
    easter_week = [*["workday"] * 4, "holiday", "saturday", "sunday", "holiday", "workday"]
    assert list(days.day_type) == easter_week


def test_the_machines_time_zone_changes_nothing(planted_build, tmp_path):
    elsewhere = tmp_path / "elsewhere.duckdb"
    whole = planted_build.warehouse.with_name("study.yml")
    sites = yaml.safe_load(whole.read_text())["sites"]
    study = write_study(whole.with_name("noise_free.yml"), STUDY, {name: sites[name] for name in NOISE_FREE})
    done = run("kerbline", "build", study, "--warehouse", elsewhere, TZ="Pacific/Chatham")
    assert done.returncode == 0, done.stderr
    assert f"{STUDY} / plain (SIMULATED DATA)" in done.stdout
    with warehouse.connect(planted_build.warehouse) as here, warehouse.connect(elsewhere) as there:
        for mart in ("intervals", "selection", "emission_factors"):
            sql = f"from marts.{mart}"
            expected = here.execute(f"{sql} where list_contains(?, site)", [NOISE_FREE]).df()
            pd.testing.assert_frame_equal(expected, there.sql(sql).df(), rtol=1e-9)
