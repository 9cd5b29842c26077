import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats
from statsmodels.regression.linear_model import OLS
from statsmodels.sandbox.regression.gmm import IV2SLS
from statsmodels.stats.diagnostic import het_breuschpagan
from statsmodels.tsa.stattools import acf, levinson_durbin

from python_udfs.estimators.diagnostics import diagnose
from tests.python_udfs.samples import HEAVY, LIGHT, awkward_samples, planted

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def test_the_residuals_are_described_as_scipy_and_statsmodels_describe_them():
    sample = planted(960, noise=1e4, persistence=0.7)
    sample = sample.where((np.random.default_rng(1).random(960) > 0.2) & ~np.isin(sample.day, [5, 6, 7]))
    residuals = IV2SLS(sample.signal, sample.exposures, sample.counts).fit().resid
    by_clock = np.full(960, np.nan)
    by_clock[sample.position.astype(int)] = residuals
    expected = acf(by_clock, adjusted=True, nlags=24, missing="conservative", fft=False)
    found = diagnose(sample, 10, None)
    assert found.acf == pytest.approx(expected[1:])
    assert found.pacf == pytest.approx(levinson_durbin(expected, 24, isacov=True)[2][1:])
    assert found.pacf[:2] == pytest.approx([0.7, 0], abs=0.1)
    assert (found.skewness, found.excess_kurtosis, found.normality_p) == pytest.approx(
        (stats.skew(residuals), stats.kurtosis(residuals), stats.jarque_bera(residuals).pvalue)
    )
    fitted = np.column_stack([np.ones_like(residuals), sample.signal - residuals])
    assert found.heteroscedasticity_p == pytest.approx(het_breuschpagan(residuals, fitted)[1])
    assert found.condition_index == pytest.approx(
        np.linalg.cond(sample.counts / np.hypot.reduce(sample.counts))
    )


def test_a_lag_that_the_clock_never_shows_is_undefined():
    sample = planted(noise=1e4)
    found = diagnose(sample.where(sample.position % 2 == 0), 10, None)
    assert np.isnan(found.acf).tolist() == [True, False] * 12
    assert np.isnan(found.pacf).all()


@pytest.mark.parametrize("seed", range(4))
def test_the_first_stage_f_is_the_lowest_conditional_one(seed):
    sample = planted(seed=seed, tracer_noise=3)
    expected = []
    for own, other in (sample.exposures.T, sample.exposures.T[::-1]):
        rest = IV2SLS(own, other[:, None], sample.counts).fit().resid
        first = OLS(rest, sample.counts).fit()
        clustered = OLS(rest, first.fittedvalues).fit(
            cov_type="cluster", cov_kwds={"groups": sample.day.astype(int)}
        )
        expected += [2 * first.fvalue, clustered.tvalues[0] ** 2]
    assert diagnose(sample, 10, None).first_stage_f == pytest.approx(min(expected))


def test_a_quantity_that_follows_the_tracer_only_echoes_its_ratio():
    assert diagnose(planted(), 10, HEAVY / LIGHT).tracer_echo == pytest.approx(1, abs=1e-6)
    assert diagnose(planted(), 10, None).tracer_echo is None


def test_the_echo_is_the_elasticity_of_the_ratio():
    sample = planted(noise=1e4)

    def ratio(assumed):
        inverse = sample.inverse * (sample.ldv + 2 * sample.hdv) / (sample.ldv + assumed * sample.hdv)
        light, heavy = IV2SLS(sample.signal, sample.counts * inverse[:, None], sample.counts).fit().params
        return heavy / light

    expected = math.log(ratio(2.02) / ratio(1.98)) / math.log(2.02 / 1.98)
    assert 0.1 < expected < 0.9
    assert diagnose(sample, 10, 2).tracer_echo == pytest.approx(expected, rel=1e-3)


def test_an_offset_is_found_in_the_quantity_and_with_the_other_sign_in_the_tracer():
    sample = planted()
    found = diagnose(replace(sample, signal=sample.signal + 2e4), 10, None)
    assert (found.offset, found.offset_p) == pytest.approx((2e4, 0))
    tracer_emission = 10 * (LIGHT * sample.ldv + HEAVY * sample.hdv)
    found = diagnose(replace(sample, inverse=sample.inverse + 2e5 / tracer_emission), 10, None)
    assert (found.offset, found.offset_p) == pytest.approx((-2e4, 0))


def test_the_offset_test_seldom_rejects_autocorrelated_noise():
    found = [diagnose(planted(960, seed, noise=1e4, persistence=0.8), 10, None) for seed in range(300)]
    assert 0.01 < np.mean([one.offset_p < 0.05 for one in found]) < 0.09


def test_an_exact_fit_has_no_residuals_to_describe_and_no_offset():
    found = diagnose(planted(), 10, None)
    assert (found.normality_p, found.heteroscedasticity_p, found.offset, found.offset_p) == (None, None, 0, 1)
    assert np.isnan(found.acf).all()


def test_no_fit_has_no_diagnostics():
    assert diagnose(planted(9), 10, None) is None


@settings(derandomize=True, deadline=None, max_examples=500)
@given(awkward_samples())
def test_awkward_data_give_finite_numbers_or_none(sample):
    if found := diagnose(sample, 0, 8.0):
        assert len(found.acf) == len(found.pacf) == 24
        assert all(math.isfinite(x) for x in astuple(found) if isinstance(x, float))
