import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from python_udfs.estimators.regression import ols, trimmed_ols
from python_udfs.quantiles import median_rank_95, t_975


def traffic(n=200, seed=0):
    rng = np.random.default_rng(seed)
    return rng, rng.uniform(200, 2000, n), rng.uniform(0, 200, n)


@given(st.floats(1e-6, 1e15), st.floats(1, 100), st.integers(0, 1000))
def test_exact_data_give_back_the_factors_at_any_scale(light, ratio, seed):
    _, ldv, hdv = traffic(30, seed)
    fit = ols(light * (ldv + ratio * hdv), ldv, hdv, 10)
    assert (fit.ldv, fit.hdv, fit.r_squared) == pytest.approx((light, light * ratio, 1), rel=1e-9)


def test_trimming_removes_three_percent_at_each_end_and_the_spikes_with_them():
    rng, ldv, hdv = traffic()
    emission = 30 * ldv + 400 * hdv + rng.normal(0, 100, 200)
    emission[:4] += 1e6
    fit = trimmed_ols(emission, ldv, hdv, 10)
    assert (fit.n_intervals, fit.ldv, fit.hdv) == pytest.approx((188, 30, 400), rel=2e-3)
    assert ols(emission, ldv, hdv, 10).ldv != pytest.approx(30, rel=0.05)


def test_an_exact_fit_is_not_trimmed_by_its_rounding():
    _, ldv, hdv = traffic()
    fit = trimmed_ols(0.1 * ldv + 0.7 * hdv, ldv, hdv, 10)
    assert (fit.n_intervals, fit.hdv_share) == pytest.approx((200, hdv.sum() / (ldv + hdv).sum()))


@pytest.mark.parametrize("estimator", [ols, trimmed_ols])
@pytest.mark.parametrize("heavy", [lambda n: 0.1 * n, lambda n: np.round(0.03 * n), lambda n: 0 * n])
def test_a_fixed_heavy_share_is_not_identifiable_even_when_rounded(estimator, heavy):
    rng, ldv, _ = traffic()
    fit = estimator(30 * ldv + 400 * heavy(ldv) + rng.normal(0, 100, 200), ldv, heavy(ldv), 10)
    assert (fit.status, fit.ldv, fit.hdv) == ("not_identifiable", None, None)


def test_rounding_a_fixed_share_of_few_vehicles_does_not_make_it_vary():
    total = np.round(traffic()[1] / 10)
    hdv = np.round(0.03 * total)
    arguments = (30 * (total - hdv) + 400 * hdv, total - hdv, hdv, 10)
    assert ols(*arguments).status == "ok"
    assert ols(*arguments, rounding=12**-0.5).status == "not_identifiable"


@pytest.mark.parametrize(("noise", "status"), [(10, "ok"), (30_000, "not_identifiable")])
def test_a_share_that_varies_little_needs_precise_data(noise, status):
    rng, ldv, _ = traffic()
    hdv = ldv * rng.uniform(0.093, 0.107, 200)
    assert ols(30 * ldv + 400 * hdv + rng.normal(0, noise, 200), ldv, hdv, 10).status == status


@pytest.mark.parametrize("n", [0, 1, 2, 9])
def test_too_few_intervals_give_no_fit(n):
    _, ldv, hdv = traffic(n)
    fit = trimmed_ols(ldv + hdv, ldv, hdv, 10)
    assert (fit.status, fit.n_intervals, fit.ldv) == ("too_few_intervals", n, None)


def test_t_is_as_tabulated():
    assert [t_975(1), t_975(10), t_975(10**6)] == pytest.approx([12.706, 2.228, 1.960], abs=1e-3)
    assert t_975(0) is None


@given(st.integers(6, 10**6))
def test_the_median_rank_is_the_largest_that_keeps_95_percent(n):
    k = median_rank_95(n)
    assert stats.binom.cdf(k - 1, n, 0.5) <= 0.025 < stats.binom.cdf(k, n, 0.5)
