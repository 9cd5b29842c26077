"""Filters that begin at 08:00, pause, or differ in length, beside hourly NOx and counts."""

from datetime import datetime
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
import yaml

import warehouse
from apps.report.methods import methods_paragraph
from apps.sections import trace
from apps.sites import all_sites
from tests.joint_build import built_jointly
from tests.models.test_sizes import FINE, planted, spectra
from tests.planted import (
    PM10,
    ZONE,
    air_columns,
    plain_site,
    querying,
    source,
    stamps,
    truth,
    write_study,
)

FOLLOW = {"interval": {"samples_of": "pm10"}}
DAYS = pd.date_range("2024-10-07 08:00", periods=42, freq="D", tz=ZONE)  # From a Monday, over a clock change.
WORKDAYS = DAYS[DAYS.day_of_week < 5]
DAILY = list(pairwise(DAYS))
UNEVEN = list(pairwise(WORKDAYS))  # Friday's filter runs until Monday.


def steady_road():
    """The dilution is constant, so that the mean of any hours fits the planted factors exactly."""
    road = truth("2024-10-07", days=42)
    for name in ("nox", "pm10", "pn"):
        increment = (road[f"{name} south"] - road[f"{name} north"]) * road.dilution / 3
        road[f"{name} south"] = road[f"{name} north"] + increment
    return road.assign(dilution=3.0)


ROAD = steady_road()


def means(table, spans):
    return pd.DataFrame([table[(table.index >= start) & (table.index < end)].mean() for start, end in spans])


def filter_source(folder, name, table, spans, columns, shift="0h", **keys):
    start, end = (pd.DatetimeIndex(limits) + pd.Timedelta(shift) for limits in zip(*spans, strict=True))
    rows = means(table, zip(start, end, strict=True))
    rows.assign(start=stamps(start, "UTC"), end=stamps(end, "UTC")).to_csv(
        folder / f"{name}.csv", index=False
    )
    time = {"columns": ["start"], "end_columns": ["end"], "zone": "UTC"}
    return source(f"{name}.csv", columns, **keys) | {"time": time}


def filter_site(folder, name, spans, *, late="0h", sizes=False, **settings):
    """The background's filters are changed `late`."""
    site = plain_site(folder, name, ROAD, **settings)
    for station, shift in (("south", "0h"), ("north", late)):
        column = f"pm10 {station}"
        keys = {column: site["sources"][0]["columns"].pop(column)}
        site["sources"].append(filter_source(folder, f"{name}_{station}", ROAD[[column]], spans, keys, shift))
        if sizes:
            scans = spectra(FINE[::2], kerbside=station == "south", road=ROAD).rename(columns="{:.6g}".format)
            keys = {"station": station, "diameter_unit": "nm", "values": "dndlogdp"}
            name_of_scans = f"{name}_{station}_scans"
            site["sources"].append(filter_source(folder, name_of_scans, scans, spans, {}, spectrum=keys))
    return site | ({"size_ranges_nm": [[18, 100]], "size_bins_per_decade": 4} if sizes else {})


def offset_site(folder, name, minutes):
    """PM10 in rows of so many minutes, the first of which begins halfway through its length."""
    road = ROAD.iloc[:72]
    site = plain_site(folder, name, road)
    columns = air_columns("pm10")
    for column in columns:
        del site["sources"][0]["columns"][column]
    step = pd.Timedelta(minutes=minutes)
    rows = road[list(columns)].resample("30s").ffill().resample(step, offset=step / 2).mean().iloc[1:-1]
    rows.assign(date=stamps(rows.index, "UTC", "%Y-%m-%d %H:%M:%S")).to_csv(folder / f"{name}_pm.csv")
    site["sources"].append(source(f"{name}_pm.csv", columns))
    return site


def sites(folder):
    daytime = [
        (day, day + pd.Timedelta(hours=hours)) for day, hours in zip(DAYS[:40], [8, 12] * 20, strict=True)
    ]
    evenings = [(start + pd.Timedelta(hours=12), end + pd.Timedelta(hours=12)) for start, end in DAILY[:-1]]
    return {
        "daily": filter_site(folder, "daily", DAILY, sizes=True, **FOLLOW),
        "third": filter_site(folder, "third", DAILY[::3], sizes=True, **FOLLOW),
        "uneven": filter_site(folder, "uneven", UNEVEN, **FOLLOW),
        "evenings": filter_site(folder, "evenings", evenings, **FOLLOW),
        "daytime": filter_site(
            folder, "daytime", daytime, selection={"hours": {"from": 6, "to": 18}}, **FOLLOW
        ),
        "hour_late": filter_site(folder, "hour_late", UNEVEN, late="1h", **FOLLOW),
        "hours_late": filter_site(folder, "hours_late", DAILY, late="5h", **FOLLOW),
        "straddling": filter_site(folder, "straddling", DAILY, sizes=True, interval="1d"),
        "third_straddling": filter_site(folder, "third_straddling", DAILY[::3], interval="1d"),
        **{f"rows_{n}": offset_site(folder, f"rows_{n}", n) for n in (5, 10, 60)},
    }


@built_jointly
def built(folder):
    return write_study(folder / "study.yml", "samples", sites(folder))


@pytest.fixture(scope="module")
def ask(built):
    return querying(built)


def factors(ask, site, quantity="pm10"):
    sql = "from marts.emission_factors where site = ? and quantity = ? and is_default"
    return ask(sql, site, quantity).set_index("vehicle_class")


@pytest.mark.parametrize(("site", "spans"), [("daily", DAILY), ("third", DAILY[::3]), ("uneven", UNEVEN)])
def test_each_sample_is_an_interval_and_gives_the_planted_factors(ask, site, spans):
    found = ask("from marts.intervals where site = ? order by interval_start", site)
    limits = (found[name].dt.tz_localize("UTC") for name in ("interval_start", "interval_end"))
    assert list(zip(*limits, strict=True)) == spans
    assert found.hdv_per_h.tolist() == pytest.approx(means(ROAD.hdv.to_frame(), spans).hdv.tolist())
    pm10 = factors(ask, site)
    assert pm10.value[["ldv", "hdv"]].tolist() == pytest.approx(PM10)
    assert (pm10.status["fleet"], pm10.n_intervals["fleet"]) == ("ok", len(spans))


@pytest.mark.parametrize("site", ["daily", "third"])
def test_spectra_are_averaged_over_the_samples(ask, site):
    number = factors(ask, site, "pn_18_100")
    assert number.value["hdv"] == pytest.approx(planted("pn", 18, 100, heavy=True), rel=0.01)
    assert number.status["fleet"] == "ok"


@pytest.mark.parametrize(
    ("site", "quantity", "is_spread"),
    [
        ("straddling", "pm10", True),
        ("straddling", "pn_18_100", True),
        ("straddling", "pn", False),
        ("hours_late", "pm10", True),
        ("hour_late", "pm10", False),
        ("rows_60", "pm10", True),
        ("rows_10", "pm10", False),
        ("rows_5", "pm10", False),
    ],
)
def test_only_samples_that_straddle_far_lose_ok(ask, site, quantity, is_spread):
    assert factors(ask, site, quantity).status["fleet"] == ("coarser_than_interval" if is_spread else "ok")


def test_the_funnel_says_why_no_day_has_a_sample(ask):
    sql = (
        "from marts.quantity_funnel where site = 'third_straddling' and quantity = 'pm10' and n_left_out > 0"
    )
    steps = ask(sql)
    assert dict(zip(steps.reason, steps.n_left_out, strict=True)) == {
        "straddling_samples": 28,
        "no_value": 14,
    }


def test_the_previous_sample_counts_only_if_no_pause_lies_between(ask):
    sql = "from marts.emission_factors where quantity = 'pm10' and estimator = 'model_b'"
    n = ask(sql).groupby("site").n_intervals.max()
    assert (n["daily"], n["uneven"], n["third"]) == (len(DAILY) - 1, len(UNEVEN) - 1, 0)


def test_a_sample_has_the_day_type_of_its_middle_and_a_long_one_has_none(ask):
    def first_week(site):
        return ask(
            "from marts.intervals where site = ? order by interval_start limit 7", site
        ).day_type.fillna("")

    assert first_week("daily").tolist() == [*["workday"] * 5, "saturday", "sunday"]
    assert first_week("evenings").tolist() == [*["workday"] * 4, "saturday", "sunday", "workday"]
    assert first_week("uneven").tolist() == [*["workday"] * 4, "", "workday", "workday"]
    tests = ask("from marts.weekend_tests where series = 'increment' and quantity = 'pm10'").set_index("site")
    assert tests.n_weekend_days[["daily", "uneven"]].tolist() == [11, 0]
    assert tests.n_workdays[["daily", "uneven", "daytime"]].tolist() == [30, 24, 0]
    steps = ask("select distinct site, start_hour, end_hour from marts.weekly_cycles").set_index("site")
    assert steps.loc[["daily", "evenings"]].to_numpy().tolist() == [[8, 24], [0, 20]]


def test_the_chosen_hours_must_hold_the_whole_sample(ask):
    reasons = ask("from marts.selection where site = 'daytime' order by interval_start").reason
    assert reasons.fillna("").tolist() == ["", "hours"] * 20


def test_the_sites_traffic_is_a_mean_over_time(ask):
    [site] = ask("from marts.sites where site = 'uneven'").itertuples()
    hours = ROAD[(ROAD.index >= WORKDAYS[0]) & (ROAD.index < WORKDAYS[-1])]
    assert site.mean_vehicles_per_h == pytest.approx((hours.ldv + hours.hdv).mean(), rel=1e-4)
    assert (site.interval_s, site.follows_samples) == (86400, True)


def test_uneven_samples_have_no_autocorrelation(ask):
    found = ask("from marts.autocorrelations where quantity = 'pm10' and station = 'south'").set_index("site")
    assert found.status[["uneven", "third"]].tolist() == ["uneven_samples", "too_many_gaps"]
    assert np.isnan(found.weekly["uneven"]) and np.isfinite(found.weekly["daily"])


def test_the_report_names_the_samples_and_a_long_one_is_traced_to_its_end(built):
    with warehouse.connect(built.warehouse) as connection:
        [site] = (site for site in all_sites(connection) if site.facts["site"] == "uneven")
        assert "over the kerbside's samples of PM10 (median length 1 d)" in methods_paragraph(site)
        [lines] = trace.source_lines(site, "pm10", datetime(2024, 10, 11, 6))
    assert (lines.data.variable == "hdv").sum() == 72


@built_jointly
def filters(folder, shared_data):
    case = shared_data.parent / "cases" / "data" / "filters_from_0800"
    stated = yaml.safe_load((case / "study.yml").read_text())["sites"]
    for one in (one for site in stated.values() for one in site["sources"]):
        one["files"] = str(case / one["files"])
    followed = {f"{name} followed": site | FOLLOW for name, site in stated.items()}
    return write_study(folder / "study.yml", "filters", stated | followed)


def test_filters_from_0800_give_the_planted_heavy_factor(filters):
    ask = querying(filters)
    followed = ask("select site from marts.sites where site like '% followed'").site
    assert len(followed) > 1
    for name in followed:
        heavy = factors(ask, name).loc["hdv"]
        assert heavy.ci_low < 300 < heavy.ci_high and heavy.status == "ok"
        assert heavy.value == pytest.approx(300, rel=0.04)  # The filters have noise.
    assert set(factors(ask, "filter_08_1d").status) == {"coarser_than_interval"}
    assert factors(ask, "filter_00_1d").status["hdv"] == "ok"
