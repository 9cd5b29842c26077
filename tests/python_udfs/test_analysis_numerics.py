"""The numerics of the analyses, against planted truth and plain calculations."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, optimize, signal

from python_udfs.analyses.associations import correlation, weekend_test
from python_udfs.analyses.autocorrelation import autocorrelation, fit_parts, split_autocorrelation
from python_udfs.analyses.factor_lines import temperature_line, trend


@pytest.fixture
def rng():
    return np.random.default_rng(3)


def spells(rng, n, memory):
    """A first-order autoregression of variance 1."""
    return signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.normal(size=n + 500))[500:]


def klose(lag, a, time, b, c):
    return (
        a * np.exp(-lag / time)
        + b * np.cos(2 * np.pi * lag)
        + c * np.cos(2 * np.pi * lag / 7)
        + 1
        - a
        - b
        - c
    )


def test_kendall_counts_pairs_and_keeps_ties_that_rounding_disturbed(rng):
    x, y = rng.integers(1, 6, (2, 60)).astype(float)
    signs = np.sign([(x[i] - x[j], y[i] - y[j]) for i, j in combinations(range(60), 2)])
    tau_b = signs.prod(axis=1).sum() / np.sqrt(np.abs(signs).sum(axis=0).prod())
    found = correlation(np.append(x * (1 + 1e-15 * rng.normal(size=60)), np.nan), np.append(y, 1), 10)
    assert (found.n_intervals, found.kendall_tau) == (60, pytest.approx(tau_b))


@pytest.mark.parametrize("level", [0, 0.03, 1e14])
def test_a_constant_has_no_statistic(rng, level):
    flat = level * (1 + 1e-15 * rng.normal(size=60))
    assert correlation(flat, rng.normal(size=60), 10).status == "constant"
    assert weekend_test(flat[:40], flat[40:]).status == "constant"
    assert split_autocorrelation(np.arange(60.0), flat, 1).status == "constant"


def test_weather_spells_do_not_fake_a_weekend_effect(rng):
    is_workday = np.arange(56) % 7 < 5
    days = [spells(rng, 56 * 24, 0.97).reshape(56, 24).mean(axis=1) for _ in range(400)]
    assert np.mean([weekend_test(d[is_workday], d[~is_workday]).status == "ok" for d in days]) < 0.07


def test_autocorrelation_pairs_values_by_the_clock(rng):
    series = pd.Series(spells(rng, 500, 0.8)).mask(rng.random(500) < 0.4)
    anomaly = series - series.mean()
    expected = [(anomaly * anomaly.shift(lag)).mean() / series.var(ddof=0) for lag in range(30)]
    kept = series.dropna()
    assert autocorrelation(kept.index.to_numpy(float), kept.to_numpy(), 29) == pytest.approx(expected)


def test_the_split_agrees_with_a_general_solver_and_quadrature(rng):
    lag = np.arange(505) / 24
    r = klose(lag, 0.5, 1.3, 0.3, -0.1) + 0.02 * rng.normal(size=505)
    (a, time, b, c), _ = optimize.curve_fit(klose, lag, r, [0.4, 1, 0.2, 0])
    found = fit_parts(lag, r, 1 / 24)
    assert (found.persistent, found.decay_time_d, found.daily, found.weekly) == pytest.approx(
        (a, time, b, c), 2e-3
    )
    fine = np.linspace(0, 21, 100_001)
    terms = [a * np.exp(-fine / time), b * np.cos(2 * np.pi * fine), c * np.cos(2 * np.pi * fine / 7)]
    integrals = (found.persistent_integral_d, found.daily_integral_d, found.weekly_integral_d)
    assert integrals == pytest.approx(integrate.trapezoid(np.abs(terms), fine), 2e-3)


def test_short_or_scattered_records_have_no_split(rng):
    hours = np.arange(24 * 60)
    for kept, status in ((hours[: 24 * 27], "record_too_short"), (hours[hours % 24 < 3], "too_many_gaps")):
        assert split_autocorrelation(kept / 24, rng.normal(size=len(kept)), 1 / 24).status == status


def test_the_temperature_slope_is_unbiased_and_covered_under_a_noisy_tracer(rng):
    n = 56 * 24
    lines = []
    for _ in range(300):
        temperature, exposure = 10 + 6 * spells(rng, n, 0.98), rng.uniform(0.5, 1.5, n)
        emitted = (100 - 2 * (temperature - 15)) * exposure + 30 * spells(rng, n, 0.95)
        measured = exposure + 0.4 * spells(rng, n, 0.9)
        lines.append(temperature_line(np.arange(n) // 24, temperature, emitted, measured, 10))
    assert np.mean([line.slope for line in lines]) == pytest.approx(-2, abs=0.2)
    assert 0.92 <= np.mean([line.ci_low < -2 < line.ci_high for line in lines]) <= 0.99


def test_a_temperature_line_needs_days_a_range_and_a_signal(rng):
    day, wide, ones = np.arange(240) // 24, rng.uniform(0, 20, 240), np.ones(240)
    assert temperature_line(day // 2, wide, ones, ones, 10).status == "too_few_days"
    assert temperature_line(day, wide / 10, ones, ones, 10).status == "narrow_range"
    assert temperature_line(day, 10.0 * (day == 0), ones, ones, 10).status == "narrow_range"
    assert temperature_line(day, wide, ones, -ones, 10).status == "no_traffic_signal"
    assert temperature_line(day, wide, 3 * ones, ones, 10).status == "not_significant"


def seasonal(day):
    return 100 + 80 * np.cos(2 * np.pi * day / 365.25)


@pytest.mark.parametrize("slope", [0, -5])
def test_seasons_gaps_and_a_partial_year_do_not_move_a_trend(rng, slope):
    day = np.arange(365 * 3 + 220.0)
    day = day[(day < 330) | (day > 450)]
    exposure = rng.uniform(0.5, 1.5, len(day))
    found = trend(day, (seasonal(day) + slope * day / 365.25) * exposure, exposure, 10)
    assert (found.n_years, found.slope) == (4, pytest.approx(slope, abs=0.05))


def test_good_and_bad_years_do_not_fake_a_trend(rng):
    day = np.arange(1826.0)
    factors = [seasonal(day) + 10 * rng.normal(size=5)[(day / 365.25).astype(int)] for _ in range(400)]
    assert np.mean([trend(day, factor, np.ones(1826), 10).status == "ok" for factor in factors]) < 0.08


def test_a_trend_needs_three_years_and_a_signal():
    day, ones = np.arange(1100.0), np.ones(1100)
    assert trend(day[:850], seasonal(day[:850]), ones[:850], 10).status == "record_too_short"
    assert trend(day, seasonal(day), -ones, 10).status == "no_traffic_signal"
