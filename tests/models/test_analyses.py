"""The marts in models/marts/analyses, against planted truth and calculations in pandas and scipy."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats

import warehouse
from apps.sections.dependence import grouped
from apps.sections.persistence import autocorrelation
from apps.sites import Site
from tests.joint_build import built_jointly
from tests.planted import (
    NOX,
    ZONE,
    air_columns,
    plain_site,
    querying,
    site_columns,
    source,
    stamps,
    truth,
    write_study,
)
from warehouse.database import records

EDGES = 10 ** (np.arange(8, 19) / 8)  # Ten common bins from 10 nm, at eight to a decade.
DIAMETERS = np.sqrt(EDGES[1:] * EDGES[:-1])


def emit(road, quantity, factor, per_unit=1):
    increment = factor * (road.ldv + road.hdv) / per_unit / 3600 / road.dilution
    road[f"{quantity} south"] = road[f"{quantity} north"] + increment


def _street():
    """Number falls by 2 % per kelvin, PM10 halves at weekends and has gaps, and the clock changes."""
    road = truth("2024-10-07", days=63, noise=0.1, mean_dilution=14)
    rng = np.random.default_rng(1)
    civil = road.index.tz_convert(ZONE)
    road["temp"] = rng.uniform(-8, 24, len(road))
    emit(road, "pn", 3e14 * (1 - 0.02 * (road.temp - 15)), 1e9)
    emit(road, "pm10", np.where(civil.day_of_week < 5, 80, 40))
    road.loc[(rng.random(len(road)) < 0.1) | (civil.day == 9) & (civil.hour > 6), "pm10 south"] = np.nan
    return road


def _years():
    """PM10 falls by 4 mg/km a year. Number has only its seasons. The record ends in a partial year."""
    road = truth("2020-01-01", days=365 * 3 + 240, step="1D")
    years = np.arange(len(road)) / 365.25
    emit(road, "pm10", 100 + 60 * np.sin(2 * np.pi * years) - 4 * years)
    emit(road, "pn", 3e14 * (1 + 0.6 * np.sin(2 * np.pi * years)), 1e9)
    return road


STREET, YEARS, SIZED = _street(), _years(), truth(days=120)
PM10_OF_YEARS = (YEARS["pm10 south"] - YEARS["pm10 north"]).tz_convert(ZONE)
FAINT_LIMIT = 1.2 * float(PM10_OF_YEARS.mean())


def _kerbside_spectra():
    """The small bins follow the time of day, and the large ones a memory of one day."""
    rng = np.random.default_rng(2)
    memory = np.exp(-1 / 24)
    slow = signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.normal(size=len(SIZED)))
    daily = np.cos(2 * np.pi * SIZED.index.tz_convert(ZONE).hour.to_numpy() / 24)
    values = 9000 + 1000 * np.where(DIAMETERS < 40, daily[:, None], slow[:, None])
    return pd.DataFrame(values + rng.normal(size=values.shape), index=SIZED.index, columns=DIAMETERS)


KERBSIDE_SPECTRA = _kerbside_spectra()


def _with_temperature(folder, name, road, **settings):
    made = plain_site(folder, name, road, **settings)
    made["sources"][0]["columns"] |= site_columns(temp=("temperature", "degC"))
    return made


def _sized_site(folder):
    road = SIZED.assign(temp=np.resize([2, 12, 13], len(SIZED)))
    road = road.assign(**{f"no2 {at}": road[f"nox {at}"] ** 0.5 for at in ("south", "north")})
    made = _with_temperature(
        folder, "sized", road, size_bins_per_decade=8, size_ranges_nm=[[10, 100], [2, 100]]
    )
    made["modes"] = {"count": 1}
    made["sources"][0]["columns"] |= air_columns("no2")
    for station, table in (("south", KERBSIDE_SPECTRA), ("north", KERBSIDE_SPECTRA.iloc[:, :-1] * 0 + 2000)):
        table.assign(date=stamps(table.index, "UTC")).to_csv(folder / f"{station}.csv", index=False)
        spectra = source(
            f"{station}.csv", {}, station=station, spectrum={"values": "dndlogdp", "diameter_unit": "nm"}
        )
        made["sources"].append(spectra)
    return made


@built_jointly
def built(folder):
    flat = truth(days=30).assign(ldv=900, hdv=100, temp=10.1)
    for quantity in ("nox", "pm10", "pn"):
        flat[f"{quantity} north"], flat[f"{quantity} south"] = 0, 70.1
    bare = plain_site(folder, "bare", truth().iloc[:4])
    for column in ("ws", "wd", "speed"):
        del bare["sources"][0]["columns"][column]
    warm_and_cold = YEARS.assign(temp=np.resize([0, 10, 20], len(YEARS)))
    faint = _with_temperature(folder, "faint", warm_and_cold, zone=ZONE, interval="1d")
    faint["sources"][0]["columns"]["pm10 south"]["detection_limit"] = FAINT_LIMIT
    tunnel = {"tunnel": {"length_m": 100, "cross_section_m2": 50, "air_speed_m_s": 5}}
    no_nox = plain_site(folder, "no_nox", truth(days=2), dilution=tunnel)
    for column in ("nox south", "nox north"):
        del no_nox["sources"][0]["columns"][column]
    sites = {
        "faint": faint,
        "no_nox": no_nox,
        "street": _with_temperature(folder, "street", STREET),
        "years": plain_site(folder, "years", YEARS, zone=ZONE, interval="1d", country="CH-ZH"),
        "sized": _sized_site(folder),
        "flat": _with_temperature(folder, "flat", flat),
        "bare": bare,
    }
    return write_study(folder / "study.yml", "analyses", sites)


@pytest.fixture(scope="module")
def rows(built):
    query = querying(built)

    def matching(mart, **keys):
        return query(f"from marts.{mart} where " + " and ".join(f"{key} = ?" for key in keys), *keys.values())

    return matching


@pytest.fixture(scope="module")
def street():
    road = STREET.tz_convert(ZONE)
    road = road.assign(
        **{name: road[f"{name} south"] - road[f"{name} north"] for name in ("nox", "pm10", "pn")}
    )
    exposure = road.nox * (road.ldv + road.hdv) / (NOX[0] * road.ldv + NOX[1] * road.hdv)
    return road.assign(exposure=exposure, vehicles=road.ldv + road.hdv).dropna()


def compass(road):
    return road.wd.map({0: "N", 10: "N", 350: "N", 90: "E", 170: "S", 180: "S"})


def classes(values, limits, unit):
    labels = [f"{low} to {high} {unit}" for low, high in pairwise(limits)]
    return pd.cut(values.round(9), limits, right=False, labels=labels).astype(str)


GROUPINGS = {
    "hour": lambda road: road.index.hour.astype(str),
    "day_type": lambda road: np.array([*["workday"] * 5, "saturday", "sunday"])[road.index.day_of_week],
    "month": lambda road: road.index.month.astype(str),
    "season": lambda road: np.where(road.index.month == 12, "DJF", "SON"),
    "year": lambda road: road.index.year.astype(str),
    "wind_sector": compass,
    "temperature": lambda road: classes(road.temp, range(-10, 30, 5), "C"),
    "traffic_speed": lambda road: classes(road.speed, range(0, 140, 10), "km/h"),
    "hdv_share": lambda road: classes(
        100 * road.hdv / road.vehicles, [0, 2, 5, 10, 15, 20, 30, 50, 100], "%"
    ),
}


@pytest.mark.parametrize("grouping", GROUPINGS)
def test_grouped_factors_agree_with_pandas(rows, street, grouping):
    found = rows("grouped_emission_factors", site="street", quantity="pm10", grouped_by=grouping)
    found = found.set_index("label").sort_index()
    road = street.assign(group=GROUPINGS[grouping](street), factor=street.pm10 / street.exposure)
    groups = road.assign(factor=road.factor.where(road.nox > 20)).groupby("group")
    assert found.n_intervals.to_dict() == groups.size().to_dict()
    ratio = (groups.pm10.sum() / groups.exposure.sum()).where(groups.size() >= 10)
    np.testing.assert_allclose(found.value, ratio)
    np.testing.assert_allclose(
        found.mean_of_selected, groups.factor.mean().where(groups.factor.count() >= 10)
    )


def test_grouped_factors_say_what_they_cannot_show(rows):
    by_year = rows("grouped_emission_factors", site="years", quantity="pm10", grouped_by="year")
    assert list(by_year.status) == ["ok", "ok", "ok", "partial_year"]
    assert rows("grouped_emission_factors", site="years", grouped_by="hour").empty
    assert set(rows("grouped_emission_factors", site="years", quantity="nox", grouped_by="month").status) == {
        "circular"
    }
    few = rows("grouped_emission_factors", site="bare")
    assert set(few.status) == {"too_few_intervals"}
    assert few[["value", "ci_low", "mean_of_selected"]].isna().all(axis=None)


def test_the_planted_temperature_line_is_found(rows):
    fit = rows("temperature_fits", site="street", quantity="pn").iloc[0]
    assert (fit.value_at_15_c, fit.relative_slope_per_k) == pytest.approx((3e14, -0.02), rel=0.02)
    assert fit.ci_low < -6e12 < fit.ci_high
    selected = STREET[STREET["nox south"] - STREET["nox north"] > 20]
    factors = rows("interval_emission_factors", site="street", quantity="pn").value
    assert fit.slope_of_selected_per_k == pytest.approx(stats.linregress(selected.temp, factors).slope)
    assert rows("temperature_fits", site="street", quantity="pm10").status.item() == "not_significant"


def test_a_trend_is_found_and_seasons_fake_none(rows):
    found = rows("emission_trends", site="years").set_index("quantity")
    assert found.slope_per_year["pm10"] == pytest.approx(-4, abs=0.15)
    assert found.ci_low["pm10"] < -4 < found.ci_high["pm10"]
    assert abs(found.relative_slope_per_year["pn"]) < 2e-3
    assert found.status.to_dict() == {"nox": "circular", "pm10": "ok", "pn": "not_significant"}


def test_the_ratio_to_nox_is_that_of_the_sums(rows, street):
    found = rows("nox_ratios", site="street", quantity="pm10").iloc[0]
    assert (found.value, found.status) == (pytest.approx(street.pm10.sum() / street.nox.sum()), "ok")
    assert rows("nox_ratios", site="sized", quantity="pn_2_100").status.item() == "range_not_measured"
    assert set(rows("nox_ratios", site="no_nox").status) == {"no_nox"}


@pytest.mark.parametrize("mart", ["temperature_fits", "emission_trends", "nox_ratios"])
def test_a_quantity_below_its_detection_limit_is_marked(rows, mart):
    statuses = rows(mart, site="faint").set_index("quantity").status
    assert (statuses["pm10"], statuses["pn"] in ("ok", "not_significant")) == ("below_detection_limit", True)


def test_the_app_gives_a_weak_slope_with_its_status(built):
    with warehouse.connect(built.warehouse) as connection:
        [facts] = records(connection, "from marts.sites where site = 'faint'", [])
        [figure] = grouped(Site(connection, facts), "pm10", "temperature")
    assert figure.caption.endswith("Its status is below detection limit.")


def test_a_group_is_judged_by_its_own_mean_increment(rows):
    is_below = PM10_OF_YEARS.groupby(PM10_OF_YEARS.index.month).mean() < FAINT_LIMIT
    assert set(is_below) == {True, False}
    found = rows("grouped_emission_factors", site="faint", quantity="pm10", grouped_by="month")
    assert list(found.status) == list(np.where(is_below, "below_detection_limit", "ok"))


def test_station_statistics_pair_the_stations_for_their_ratio(rows, street):
    found = rows("station_statistics", site="street", quantity="pm10").set_index(["series", "station"])
    north = STREET["pm10 north"]
    expected = [len(north), north.mean(), north.std(), north.median(), north.quantile(0.95)]
    assert list(
        found.loc[("station", "north"), ["n_intervals", "mean", "sd", "median", "p95"]]
    ) == pytest.approx(expected)
    ratio = street["pm10 south"].mean() / street["pm10 north"].mean()
    assert found.ratio_to_background.dropna().to_dict() == {("kerbside", "pair"): pytest.approx(ratio)}


def test_weekly_cycles_follow_the_civil_clock_and_set_holidays_apart(rows, street):
    found = rows("weekly_cycles", site="street", series="increment", quantity="pm10")
    np.testing.assert_allclose(
        found["mean"], street.groupby([street.index.day_of_week, street.index.hour]).pm10.mean()
    )
    daily = rows("weekly_cycles", site="years", quantity="vehicles")
    assert daily[["day_number", "start_hour", "end_hour"]].to_numpy().tolist() == [
        [n, 0, 24] for n in range(1, 9)
    ]


def test_roses_put_calms_apart_and_join_winds_either_side_of_north(rows, street):
    wind = rows("wind_roses", site="street", series="wind", speed_class_m_s="all").set_index("wind_sector")
    shares = compass(STREET).mask(STREET.ws < 0.5, "calm").value_counts(normalize=True)
    assert wind.share.to_dict() == pytest.approx(shares.to_dict())
    petal = rows(
        "wind_roses",
        site="street",
        series="increment",
        quantity="pm10",
        wind_sector="N",
        speed_class_m_s="2 to 4",
    )
    assert petal["mean"].item() == pytest.approx(
        street.pm10[(compass(street) == "N") & street.ws.isin([2, 3])].mean()
    )


@pytest.mark.parametrize(("series", "suffix"), [("increment", ""), ("kerbside", " south")])
def test_correlations_agree_with_scipy(rows, street, series, suffix):
    found = rows("correlations", site="street", series=series, quantity="pm10").set_index("against")
    others = {
        "nox": f"nox{suffix}",
        "hdv": "hdv",
        "ldv": "ldv",
        "vehicles": "vehicles",
        "wind_speed": "ws",
        "temperature": "temp",
    }
    for against, column in others.items():
        pair = street[f"pm10{suffix}"], street[column]
        expected = [stats.pearsonr(*pair).statistic, stats.kendalltau(*pair).statistic]
        assert [found.pearson_r[against], found.kendall_tau[against]] == pytest.approx(expected, abs=1e-5)
    assert found.status["relative_humidity"] == "not_measured"


def test_number_bins_are_correlated_one_by_one(rows):
    found = rows("correlations", site="sized", against="hdv").dropna(subset="diameter_nm")
    np.testing.assert_allclose(found.diameter_nm, DIAMETERS[:-1])
    np.testing.assert_allclose(found.pearson_r, KERBSIDE_SPECTRA.corrwith(SIZED.hdv).iloc[:-1], atol=1e-4)


def test_the_weekend_test_takes_the_means_of_covered_days(rows, street):
    by_day = street.pm10.resample("1D")
    days = by_day.mean()[by_day.count() >= 18]
    workdays, weekends = days[days.index.day_of_week < 5], days[days.index.day_of_week >= 5]
    found = rows("weekend_tests", site="street", series="increment", quantity="pm10").iloc[0]
    assert (found.n_workdays, found.n_weekend_days, found.status) == (len(workdays), len(weekends), "ok")
    assert found.p_value == pytest.approx(stats.mannwhitneyu(workdays, weekends).pvalue, abs=0, rel=1e-6)
    assert found.weekend_to_workday == pytest.approx(0.5, abs=0.03)


def test_small_particles_are_daily_and_large_ones_persistent(rows):
    found = rows("autocorrelations", site="sized", station="south").dropna(subset="diameter_nm")
    small, large = found.iloc[0], found.iloc[-1]
    assert (small.daily, small.daily_integral_d) == pytest.approx((1, 42 / np.pi), rel=0.01)
    assert (large.persistent, large.decay_time_d, large.daily) == pytest.approx((1, 1, 0), abs=0.3)


@pytest.mark.parametrize(
    ("mart", "site", "statuses"),
    [
        ("temperature_fits", "bare", {"no_temperature"}),
        ("temperature_fits", "flat", {"narrow_range"}),
        ("emission_trends", "street", {"record_too_short"}),
        ("nox_ratios", "bare", {"too_few_intervals"}),
        ("correlations", "bare", {"too_few_intervals", "not_measured"}),
        ("correlations", "flat", {"constant", "not_measured"}),
        ("weekend_tests", "bare", {"too_few_days"}),
        ("weekend_tests", "flat", {"constant"}),
        ("autocorrelations", "bare", {"record_too_short"}),
        ("autocorrelations", "flat", {"constant"}),
    ],
)
def test_data_that_allow_no_answer_get_a_status(rows, mart, site, statuses):
    assert set(rows(mart, site=site).status) == statuses


def test_daily_intervals_have_no_daily_part(rows):
    found = rows("autocorrelations", site="years")
    assert found.daily.isna().all()
    assert found.weekly.notna().all()


@pytest.mark.parametrize(
    "mart", ["grouped_emission_factors", "station_statistics", "weekly_cycles", "wind_roses"]
)
def test_bins_are_left_out_even_if_only_one_station_measures_them(rows, mart):
    quantities = rows(mart, site="sized").quantity
    assert "pn_10_100" in set(quantities)
    assert not quantities.str.contains("bin").any()


def test_factors_by_day_and_by_hour_of_each_day_type_are_ratios_of_sums(rows, street):
    def ratios(groups):
        sums = street[["pm10", "exposure"]].groupby(groups).sum()
        return list(sums.pm10 / sums.exposure)

    days = rows("daily_emission_factors", site="street", quantity="pm10")
    assert list(days.value) == pytest.approx(ratios(street.index.date))
    assert np.average(days.value, weights=days.weight) == pytest.approx(
        street.pm10.sum() / street.exposure.sum()
    )
    hours = rows("grouped_emission_factors", site="street", quantity="pm10", grouped_by="hour_of_day_type")
    expected = ratios(24 * np.maximum(street.index.day_of_week - 4, 0) + street.index.hour)
    assert list(hours.label[[0, 31, 71]]) == ["workday 0", "saturday 7", "sunday 23"]
    assert list(hours.value[:24]) == pytest.approx(expected[:24])


def test_spectra_by_temperature_their_ratio_and_their_correlation_with_no2(rows):
    increments, is_cold = KERBSIDE_SPECTRA.iloc[:, 2] - 2000, np.resize([True, False, False], len(SIZED))
    exposure = (SIZED.ldv + SIZED.hdv) / 3600 / SIZED.dilution

    def third_bin(mart, **keys):
        found = rows(mart, site="sized", **keys)
        return found[np.isclose(found.diameter_nm, DIAMETERS[2])]

    by_temperature = third_bin("spectra_by_temperature")
    assert list(by_temperature.from_c) == [0, 10]
    expected = [1e9 * increments[chosen].sum() / exposure[chosen].sum() for chosen in (is_cold, ~is_cold)]
    assert list(by_temperature.value) == pytest.approx(expected, rel=1e-4)
    [ratio] = third_bin("size_ratios").ratio_of_medians
    assert ratio == pytest.approx(KERBSIDE_SPECTRA.iloc[:, 2].median() / 2000, rel=1e-4)
    [tau] = third_bin("correlations", against="no2").kendall_tau
    no2 = SIZED["nox south"] ** 0.5 - SIZED["nox north"] ** 0.5
    assert tau == pytest.approx(stats.kendalltau(increments, no2).statistic, abs=1e-4)


def test_the_drawn_autocorrelation_is_that_of_pandas_and_the_fit_follows_it(built):
    with warehouse.connect(built.warehouse) as connection:
        site = Site(connection, records(connection, "from marts.sites where site = 'sized'", [])[0])
        [south] = autocorrelation(site, "pn_10_100")
    total = KERBSIDE_SPECTRA.iloc[:, :8].sum(axis=1)
    expected = [total.autocorr(lag) for lag in (1, 12, 24)]
    assert list(south.data.measured[[1, 12, 24]]) == pytest.approx(expected, abs=0.01)
    assert (south.data.fitted - south.data.measured).abs().max() < 0.1
