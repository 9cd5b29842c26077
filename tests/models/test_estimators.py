"""Each estimator on a noisy site, against a calculation in numpy."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats

from python_udfs.estimators.by_name import ESTIMATORS
from tests.planted import NOX, ZONE, noisy_truth


@pytest.fixture(scope="module")
def road():
    road = noisy_truth()
    road["n"] = road.ldv + road.hdv
    road["dnox"] = road["nox south"] - road["nox north"]
    road["dc"] = road["pm10 south"] - road["pm10 north"]
    road["d"] = (NOX[0] * road.ldv + NOX[1] * road.hdv) / road.dnox
    road["factor"] = road.dc * road.d / road.n
    assert (road.dnox <= 20).sum() > 20
    assert (road.dc[road.dnox > 20] < 0).sum() > 10
    return road


def result(marts, estimator, site="noisy"):
    return marts(
        "from marts.emission_factors where site = ? and quantity = 'pm10' and estimator = ? order by all",
        site,
        estimator,
    ).set_index("vehicle_class")


def limits(row):
    return [row.value, row.ci_low, row.ci_high]


def test_mean_has_students_interval(marts, road):
    factors = road.factor[road.dnox > 20]
    row = result(marts, "mean").loc["fleet"]
    assert limits(row) == pytest.approx(
        [factors.mean(), *stats.ttest_1samp(factors, 0).confidence_interval()]
    )
    assert row.n_intervals == len(factors)


def test_median_has_the_distribution_free_interval(marts, road):
    factors = road.factor[road.dnox > 20]
    expected = [factors.median(), *stats.quantile_test(factors).confidence_interval()]
    assert limits(result(marts, "median").loc["fleet"]) == pytest.approx(expected)


def test_ratio_of_sums_ignores_the_nox_threshold_and_clusters_by_day(marts, road):
    exposure = road.n / road.d
    ratio = road.dc.sum() / exposure.sum()
    residuals = road.dc - ratio * exposure
    mix = exposure * (road.hdv / road.n - (road.hdv / road.d).sum() / exposure.sum())
    day = road.index.tz_convert(ZONE).date
    by_day = sm.OLS(residuals.groupby(day).sum(), mix.groupby(day).sum()).fit().resid
    r = max((by_day * by_day.shift(1)).sum() / (by_day**2).sum(), 0)
    units = ((sm.OLS(residuals, mix).fit().resid, 1), (by_day, (1 + r) / (1 - r)))
    half = max(
        stats.t.ppf(0.975, len(e) - 2) * (k * (e**2).sum() * len(e) / (len(e) - 2)) ** 0.5 for e, k in units
    )
    half /= exposure.sum()
    row = result(marts, "ratio_of_sums").loc["fleet"]
    assert limits(row) == pytest.approx([ratio, ratio - half, ratio + half])
    assert row.n_intervals == len(road)
    assert row.is_default


@pytest.mark.parametrize("estimator", ["ols", "trimmed_ols"])
def test_regressions_match_the_normal_equations(marts, road, estimator):
    chosen = road[road.dnox > 20]
    x, y = chosen[["ldv", "hdv"]].to_numpy(), (chosen.dc * chosen.d).to_numpy()
    if estimator == "trimmed_ols":
        e = y - x @ np.linalg.solve(x.T @ x, x.T @ y)
        kept = (e >= np.quantile(e, 0.03)) & (e <= np.quantile(e, 0.97))
        x, y = x[kept], y[kept]
    b = np.linalg.solve(x.T @ x, x.T @ y)
    squares = ((y - x @ b) ** 2).sum()
    half = stats.t.ppf(0.975, len(y) - 2) * np.sqrt(np.diag(np.linalg.inv(x.T @ x)) * squares / (len(y) - 2))
    rows = result(marts, estimator)
    for i, name in enumerate(["ldv", "hdv"]):
        assert limits(rows.loc[name]) == pytest.approx([b[i], b[i] - half[i], b[i] + half[i]])
        assert rows.loc[name].n_intervals == len(y)
        assert rows.loc[name].r_squared == pytest.approx(1 - squares / (len(y) * y.var()))


def test_the_default_split_uses_the_counts_as_instruments_and_no_threshold(marts, road):
    counts = road[["ldv", "hdv"]].to_numpy()
    expected = np.linalg.solve(counts.T @ (counts / road.d.to_numpy()[:, None]), counts.T @ road.dc)
    rows = result(marts, "instrumental").loc[["ldv", "hdv"]]
    assert list(rows.value) == pytest.approx(list(expected))
    assert list(rows.n_intervals) == [len(road)] * 2
    assert rows.is_default.all()


@pytest.mark.parametrize("estimator", ["model_a", "model_a_constant", "model_b", "model_b_constant"])
def test_aparts_models_take_the_interval_before_by_the_clock(marts, road, estimator):
    terms = {"ldv": road.ldv / road.d, "hdv": road.hdv / road.d}
    terms |= {"before": road.dc.shift(1)} if estimator.startswith("model_b") else {}
    terms |= {"constant": 1.0} if estimator.endswith("_constant") else {}
    x = pd.DataFrame(terms)[road.dnox > 20].dropna()
    expected = np.linalg.lstsq(x, road.dc[x.index])[0]
    assert list(result(marts, estimator).value[["ldv", "hdv"]]) == pytest.approx(list(expected[:2]))


def test_the_diagnostics_are_those_of_the_default_splits_residuals(marts, road):
    factors = result(marts, "instrumental").value
    residuals = road.dc - (factors["ldv"] * road.ldv + factors["hdv"] * road.hdv) / road.d
    [row] = marts("from marts.split_diagnostics where site = 'noisy' and quantity = 'pm10'").itertuples()
    assert row.skewness == pytest.approx(stats.skew(residuals))
    assert row.acf[0] == pytest.approx(residuals.autocorr(), abs=0.005)


def test_a_constant_heavy_share_gives_a_fleet_factor_but_no_split(marts):
    assert result(marts, "mean", "collinear").value.item() == pytest.approx(0.93 * 30 + 0.07 * 400)
    for estimator in ESTIMATORS:
        rows = result(marts, estimator, "collinear").loc[["ldv", "hdv"]]
        assert list(rows.status) == ["not_identifiable"] * 2
        assert rows[["value", "ci_low", "ci_high"]].isna().all(axis=None)


def test_a_constant_share_rounded_to_whole_vehicles_gives_no_split(marts):
    assert list(result(marts, "ols", "rounded").status) == ["not_identifiable"] * 2


@pytest.mark.parametrize(("site", "n"), [("short", 4), ("wrong_sector", 0), ("no_values", 0)])
def test_too_little_data_gives_rows_without_numbers(marts, site, n):
    rows = marts("from marts.emission_factors where site = ? and quantity = 'pm10'", site)
    assert list(rows.status) == ["too_few_intervals"] * 24
    assert rows.n_intervals.max() == n
    assert rows.value.isna().all()


def test_swapped_stations_give_no_factor(marts):
    assert marts("from marts.emission_factors where site = 'swapped'").value.isna().all()
    assert result(marts, "ratio_of_sums", "swapped").status.item() == "no_traffic_signal"


def test_the_tracers_own_factor_is_circular(marts):
    rows = marts("from marts.emission_factors where site = 'plain' and quantity = 'nox'")
    assert list(rows.status) == ["circular"] * 24
