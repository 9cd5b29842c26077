"""The analyses as SQL calls them, against SciPy, pandas, planted truth and DuckDB's own aggregates."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, signal, stats

from tests.python_udfs.calling import keyed, of_flat_list, of_matrix, sql, with_gaps

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def rng():
    return np.random.default_rng(4)


def test_each_series_is_correlated_with_each_other_where_both_have_a_value(rng):
    common = rng.normal(size=1500)
    others = [with_gaps(np.round(3 * common), 1), with_gaps(rng.normal(size=1500) - common, 2)]
    series = [with_gaps(np.round(common + rng.normal(size=1500), digits), digits) for digits in (0, 6)]
    # Nine digits of this spike would tie all the rest, but both of the others have a gap there.
    series[1] = np.where(np.isnan(others[0]) & np.isnan(others[1]), 1e12, series[1])
    lone = np.where(np.arange(1500) == 5, 1, np.nan)
    columns = [np.arange(1500), *others, *series, np.nan, 7, lone]
    found = keyed(of_matrix("correlate_columns", columns, "2, 10"), "position", "other")
    for position, values in enumerate(series, 1):
        for number, other in enumerate(others, 1):
            x, y = pd.DataFrame([values, other]).dropna(axis=1).to_numpy()
            expected = [len(x), stats.pearsonr(x, y).statistic, stats.kendalltau(x, y).statistic]
            assert list(found[position, number].values())[3:] == pytest.approx(expected, rel=1e-12)
    assert {(at, one["status"]) for (at, _), one in found.items() if at > 2} == {
        (4, "constant"),
        (5, "too_few_intervals"),
    }
    alone = of_flat_list("correlate({}, 2, 10)", [np.arange(1500), series[0], *others])
    assert [{"position": 1, "other": at, **one} for at, one in enumerate(alone, 1)] == [
        found[1, 1],
        found[1, 2],
    ]


def test_each_autocorrelation_is_split_as_pandas_and_a_general_solver_split_it(rng):
    hours = np.arange(24 * 60)
    series = signal.lfilter([0.3], [1, -0.95], rng.normal(size=(3, len(hours)))) + np.cos(hours * np.pi / 12)
    series = [with_gaps(values, seed) for values, seed in zip(series, (1, 2, 1), strict=True)]
    short = np.where(hours == 3, 1, np.nan)
    columns = [3600 * hours, 3600 * (hours + 1), *series, np.nan, 7, short]
    found = keyed(of_matrix("autocorrelate_columns", columns, "3600"), "position")

    def klose(lag, a, time, b, c):
        cycles = np.cos(2 * np.pi * lag), np.cos(2 * np.pi * lag / 7)
        return 1 + a * np.expm1(-lag / time) + b * (cycles[0] - 1) + c * (cycles[1] - 1)

    for position, values in enumerate(series, 1):
        anomaly = values - np.nanmean(values)
        r = [
            np.nanmean(anomaly[lag:] * anomaly[: len(hours) - lag]) / np.nanvar(values) for lag in range(505)
        ]
        expected, _ = optimize.curve_fit(klose, np.arange(505) / 24, r, [0.5, 1, 0.3, 0])
        names = ["n_intervals", "persistent", "decay_time_d", "daily", "weekly"]
        assert [found[position,][name] for name in names] == pytest.approx(
            [np.isfinite(values).sum(), *expected], abs=2e-3
        )
    assert {at: one["status"] for (at,), one in found.items() if at > 3} == {
        5: "constant",
        6: "record_too_short",
    }
    kept = np.isfinite(series[2])
    alone = of_flat_list(
        "autocorrelation_parts({}, 3600)", [hours[kept], 3600 * hours[kept], series[2][kept]]
    )
    assert {name: found[3,][name] for name in alone} == pytest.approx(alone)


def test_planted_lines_in_temperature_come_back(rng):
    hours = np.arange(500)
    temperature, exposure = rng.uniform(-5, 25, 500), rng.uniform(1, 3, 500)
    lines = [(100, -2), (40, 0.5)]
    signals = [with_gaps(exposure * (a + b * (temperature - 15)), a) for a, b in lines]
    shared = [hours, hours // 24, with_gaps(temperature, 1), with_gaps(exposure, 2)]
    lone = np.where(hours == np.nanargmax(shared[3]), 1, np.nan)
    found = of_matrix("temperature_lines", [*shared, *signals, np.nan, 0, lone], "10")
    assert [[one[name] for name in ("position", "status", "level", "slope")] for one in found] == [
        pytest.approx([1, "ok", 100, -2]),
        pytest.approx([2, "ok", 40, 0.5]),
        [4, "not_significant", 0, 0],
        [5, "too_few_intervals", None, None],
    ]
    alone = of_flat_list(
        "temperature_line({}, 10)", [*shared[:3], exposure * (130 - 2 * temperature), exposure]
    )
    assert (alone["level"], alone["slope"]) == pytest.approx((100, -2))


def test_planted_trends_come_back(rng):
    days = np.arange(1461)
    exposure, year = rng.uniform(1, 3, 1461), (days + 0.5) // 365.25
    falling = exposure * (100 - 4 * year)
    columns = [days, days, with_gaps(exposure, 1), with_gaps(falling, 2), np.nan, 7 * exposure]
    found = of_matrix("factor_trends", [*columns, np.where(days < 400, falling, np.nan)], "10")
    assert [[one[name] for name in ("position", "status", "level", "slope")] for one in found] == [
        pytest.approx([1, "ok", 94, -4]),
        pytest.approx([3, "not_significant", 7, 0]),
        [4, "record_too_short", None, None],
    ]
    alone = of_flat_list("factor_trend({}, 10)", [days, days, falling, exposure])
    assert (alone["level"], alone["slope"], alone["n_years"]) == pytest.approx((94, -4, 4))


def test_summaries_are_those_of_duckdb(rng):
    labels = [with_gaps(rng.integers(0, 40, 300).astype(float), 1), np.zeros(300)]
    series = [with_gaps(rng.normal(size=300), 2, share) for share in (0, 0.3, 1, 0.98)]
    shares = [0, 0.05, 0.5, 0.95, 1]
    found = of_matrix("summarise_columns", [np.arange(300), *labels, *series], f"2, {shares}")
    long = pd.concat(
        pd.DataFrame({"position": position, "grouping_number": number, "label": label, "x": values})
        for position, values in enumerate(series, 1)
        for number, label in enumerate(labels, 1)
    ).dropna()
    expected = sql(
        f"""select position, grouping_number, label, count(*) as n_intervals, avg(x) as mean,
        quantile_cont(x, {shares}) as percentiles from long group by all""",
        long=long,
    )
    keys = "position", "grouping_number", "label"
    assert keyed(found, *keys) == {
        key: {name: pytest.approx(value) for name, value in one.items()}
        for key, one in keyed(expected, *keys).items()
    }


def test_every_statistic_of_a_constant_is_that_very_number(rng):
    levels = rng.lognormal(0, 5, 50).tolist()
    found = of_matrix("summarise_columns", [np.arange(47), 0, *levels], "1, [0.05, 0.25, 0.5, 0.75, 0.95]")
    assert [{one["mean"], *one["percentiles"]} for one in found] == [{level} for level in levels]


@pytest.mark.parametrize("step_s", [1800, 3600])
def test_lagged_correlations_are_those_of_a_join_in_sql(rng, step_s):
    steps = np.arange(500)
    # With half hours, the clocks change in the middle of an hour.
    time, offset = step_s * steps, np.where(steps < 301, 3600, 7200)
    base = rng.integers(0, 30, 520).astype(float)
    late = base[20 - 7200 // step_s :][:500]
    series = [with_gaps(late, 1), with_gaps(base[20:] + rng.integers(0, 9, 500), 2), 5, np.nan]
    found = of_matrix("lagged_correlations", [time, offset, *series], "[1, 2, 1, 4], [2, 1, 3, 1], 3")
    long = pd.concat(
        pd.DataFrame({"name": at, "utc": offset, "hour": time // 3600, "x": values})
        for at, values in enumerate(series, 1)
    ).dropna()
    expected = sql(
        """
        with hourly as (select name, utc, hour, avg(x) as x from long group by all),
        changes as (
            select a.name, a.utc, a.hour, percent_rank() over (partition by a.name order by a.x - b.x) as x
            from hourly as a inner join hourly as b on a.name = b.name and a.hour = b.hour + 1
        )
        select pair, a.utc as utc_offset_s, lag_h, count(*) as n_hours, corr(a.x, b.x) as r
        from (values (1, 1, 2), (2, 2, 1), (3, 1, 3), (4, 4, 1)) as p (pair, one, other),
            range(-3, 4) as lags (lag_h), changes as a, changes as b
        where a.name = one and b.name = other and a.hour - lag_h = b.hour
        group by all having isfinite(r)
        """,
        long=long,
    )
    keys = "pair", "utc_offset_s", "lag_h"
    assert keyed(found, *keys) == {key: pytest.approx(one) for key, one in keyed(expected, *keys).items()}
    assert max((one["r"], one["lag_h"]) for one in found if one["pair"] == 1)[1] == 2


@pytest.mark.parametrize("n_hours", [1, 2])
def test_fewer_than_two_changes_have_no_correlation(n_hours):
    hours = np.arange(n_hours)
    assert of_matrix("lagged_correlations", [3600 * hours, 0, hours, -hours], "[1], [2], 12") == []


def test_the_weekend_test_takes_the_days_by_their_kind(rng):
    days = np.arange(28)
    is_workday = days % 7 < 5
    means = rng.normal(size=28) + 2 * is_workday
    expected = stats.mannwhitneyu(means[is_workday], means[~is_workday]).pvalue
    found = of_flat_list("weekend_test({})", [days, is_workday, means])
    assert found == {"status": "ok", "p_value": pytest.approx(expected)}
