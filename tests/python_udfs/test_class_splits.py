import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats
from statsmodels.regression.linear_model import OLS
from statsmodels.sandbox.regression.gmm import IV2SLS

from python_udfs.estimators.by_name import ESTIMATORS, Sample, split, splits
from python_udfs.estimators.instrumental import instrumental
from tests.python_udfs.samples import HEAVY, LIGHT, awkward_samples, planted, with_signal

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def fit(estimator, sample, with_constant=False, rounding=0):
    return split(estimator, sample, 10, rounding, with_constant)


def limits(found):
    return np.array([[found.ldv_low, found.ldv_high], [found.hdv_low, found.hdv_high]])


def two_stage(sample):
    counts = np.column_stack([sample.ldv, sample.hdv])
    return IV2SLS(sample.signal, counts * sample.inverse[:, None], counts).fit().params


@pytest.mark.parametrize("estimator", ESTIMATORS)
@pytest.mark.parametrize("with_constant", [False, True])
@pytest.mark.parametrize(("n", "size", "dilution"), [(24, 1, 1), (480, 1e-6, 1e9), (480, 1e18, 1e-6)])
def test_exact_data_give_back_the_factors(estimator, with_constant, n, size, dilution):
    sample = planted(n)
    sample = with_signal(replace(sample, inverse=sample.inverse * dilution), sample.signal * size * dilution)
    found = fit(estimator, sample, with_constant)
    assert found.status == "ok"
    assert [found.ldv, found.ldv_low, found.hdv, found.hdv_high] == pytest.approx(
        size * np.repeat([LIGHT, HEAVY], 2), rel=1e-9
    )
    assert [found.ratio_low, found.ratio, found.ratio_high] == pytest.approx([HEAVY / LIGHT] * 3, rel=1e-9)


@pytest.mark.parametrize(
    ("n", "per_cluster", "method"), [(240, 24, "clustered_by_day"), (24, 8, "clustered_by_block")]
)
@pytest.mark.parametrize("seed", range(3))
def test_instrumental_matches_two_stage_least_squares_refitted_without_each_cluster(
    n, per_cluster, method, seed
):
    sample = planted(n, seed, noise=1e4, persistence=0.98, tracer_noise=0.1)
    values = two_stage(sample)

    def half_width(groups, serial):
        changes = np.array([two_stage(sample.where(groups != one)) - values for one in np.unique(groups)])
        count = len(changes)
        r = np.clip([np.dot(c[1:], c[:-1]) / np.dot(c, c) for c in changes.T], 0, 0.8) * serial
        variance = (count - 1) / count * (changes**2).sum(axis=0) * (1 + r) / (1 - r)
        return stats.t.ppf(0.975, count - 1) * np.sqrt(variance)

    half = np.maximum(half_width(sample.position // per_cluster, True), half_width(sample.position, False))
    found = fit("instrumental", sample)
    assert (found.n_intervals, found.ci_method) == (n, method)
    assert limits(found) == pytest.approx(np.column_stack([values - half, values + half]))


def test_a_noisy_tracer_biases_model_a_but_not_instrumental():
    sample = planted(20_000, tracer_noise=1.0)
    assert (sample.inverse < 0).any()
    found = fit("instrumental", sample)
    assert (found.ldv, found.hdv) == pytest.approx((LIGHT, HEAVY), rel=0.04)
    assert fit("model_a", sample).ldv < 0.9 * LIGHT


def test_instrumental_with_a_constant_takes_up_an_offset():
    sample = planted()
    found = instrumental(with_signal(sample, sample.signal + 5e4), 10, with_constant=True)
    assert (found.ldv, found.hdv, found.constant) == pytest.approx((LIGHT, HEAVY, 5e4))


def test_a_factor_that_rests_on_one_day_has_no_limits():
    sample = planted(noise=1e3)
    found = fit("instrumental", replace(sample, hdv=sample.hdv * (sample.day == 3)))
    assert found.hdv is not None
    assert (found.hdv_low, found.ratio_high, found.ci_method) == (None, None, None)


def test_a_tracer_lost_in_noise_is_weak_and_then_no_signal():
    sample = planted(tracer_noise=12)
    weak = fit("instrumental", sample)
    assert (weak.status, weak.ldv) == ("weak_instruments", pytest.approx(two_stage(sample)[0]))
    lost = fit("instrumental", replace(sample, inverse=sample.inverse - sample.inverse.mean()))
    assert (lost.status, lost.ldv) == ("no_traffic_signal", None)


@pytest.mark.parametrize("estimator", ["ols", "model_a", "model_a_constant", "model_b", "model_b_constant"])
@pytest.mark.parametrize("with_constant", [False, True])
def test_the_papers_regressions_match_statsmodels_on_the_selected_intervals(estimator, with_constant):
    sample = planted(noise=2e4, persistence=0.5)
    target, columns = sample.signal, [sample.ldv * sample.inverse, sample.hdv * sample.inverse]
    if estimator == "ols":
        target, columns = sample.signal / sample.inverse, [sample.ldv, sample.hdv]
    columns += [sample.previous] * estimator.startswith("model_b")
    columns += [np.ones(480)] * (estimator.endswith("_constant") or (with_constant and estimator != "ols"))
    kept = sample.selected == 1
    expected = OLS(target[kept], np.column_stack(columns)[kept], missing="drop").fit()
    found = fit(estimator, sample, with_constant)
    assert found.n_intervals == expected.nobs
    assert limits(found) == pytest.approx(expected.conf_int()[:2])
    assert found.r_squared == pytest.approx(1 - expected.ssr / expected.centered_tss)
    # Fieller's limits are the ratios that a t test only just rejects.
    for ratio in (found.ratio_low, found.ratio_high):
        assert expected.t_test([-ratio, 1, 0, 0][: len(columns)]).pvalue == pytest.approx(0.05)


def test_the_ratio_is_unbounded_when_the_light_factor_may_be_zero():
    sample = planted(noise=1e4)
    found = fit("model_a", with_signal(sample, sample.signal - LIGHT * sample.ldv * sample.inverse))
    assert found.ldv_low < 0 < found.ldv_high
    assert (found.ratio_low, found.ratio_high) == (None, None)


def test_model_b_gives_back_a_planted_carry_over_and_constant_across_gaps():
    sample = planted()
    signal = sample.signal + 2e4
    for at in range(1, len(signal)):
        signal[at] += 0.4 * signal[at - 1]
    gappy = with_signal(sample, signal).where(sample.position % 5 > 0)
    found = fit("model_b", gappy, with_constant=True)
    assert (found.ldv, found.hdv, found.autoregressive_share, found.constant) == pytest.approx(
        (LIGHT, HEAVY, 0.4, 2e4)
    )
    assert found.unexplained_fraction == pytest.approx(2e4 / gappy.signal[gappy.selected == 1].mean())


def test_model_b_gives_each_signal_of_a_matrix_its_own_earlier_values_and_their_gaps():
    samples = [planted(noise=noise, persistence=0.5) for noise in (1e4, 2e4, 3e4, 4e4)]
    samples[1].previous[::7] = np.nan
    samples[2].previous[:] = samples[2].ldv * samples[2].inverse  # No different from the traffic.
    both = {name: np.array([getattr(one, name) for one in samples]) for name in ("signal", "previous")}
    found = splits("model_b_constant", replace(samples[0], **both), 10, 0, False)
    assert found.pop(2).status == "not_identifiable"
    for one, sample in zip(found, (samples[0], samples[1], samples[3]), strict=True):
        design = np.column_stack([sample.exposures, sample.previous, np.ones(480)])
        kept = sample.selected == 1
        expected = OLS(sample.signal[kept], design[kept], missing="drop").fit().params
        assert [one.ldv, one.hdv, one.autoregressive_share, one.constant] == pytest.approx(expected)


def test_fixed_limits_take_the_shares_strictly_beyond_them():
    """Five intervals at each share. Those on a limit, or between the two, would spoil the factors."""
    hdv = np.repeat([10.0, 25, 50, 85, 90], 5)
    emission = LIGHT * (100 - hdv) + HEAVY * hdv + 1e4 * np.isin(hdv, [25, 50, 85])
    ones, position = np.ones(25), np.arange(25.0)
    sample = Sample(emission, ones, 100 - hdv, hdv, ones, position, position, emission)
    [found] = splits("two_subsets", sample, 10, 0, False, (0.25, 0.85))
    assert (found.n_intervals, found.ldv, found.hdv) == pytest.approx((10, LIGHT, HEAVY))
    for thin, limits in ((sample, (0.25, 0.95)), (sample.where(position < 22), (0.6, 0.85))):
        [found] = splits("two_subsets", thin, 10, 0, False, limits)
        assert (found.status, found.ldv) == ("too_few_intervals", None)


def test_two_subsets_solves_the_means_of_the_outer_quarters():
    sample = replace(planted(noise=2e4), selected=np.ones(480))
    order = np.argsort(sample.hdv / sample.ldv)
    (l1, h1, e1), (l2, h2, e2) = (
        [x[rows].mean() for x in (sample.ldv, sample.hdv, sample.signal / sample.inverse)]
        for rows in (order[:120], order[-120:])
    )
    found = fit("two_subsets", sample)
    assert (found.n_intervals, found.ldv, found.hdv) == pytest.approx(
        (240, (e1 * h2 - e2 * h1) / (l1 * h2 - l2 * h1), (l1 * e2 - l2 * e1) / (l1 * h2 - l2 * h1))
    )


def test_two_subsets_copes_with_a_share_that_is_mostly_zero():
    sample = planted()
    hdv = sample.hdv * (sample.position % 10 == 0)
    sample = replace(sample, hdv=hdv, signal=sample.inverse * (LIGHT * sample.ldv + HEAVY * hdv))
    assert fit("two_subsets", sample).hdv == pytest.approx(HEAVY)


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_every_estimator_refuses_what_the_counts_cannot_tell(estimator):
    sample = planted(noise=3e4)
    total = np.round(sample.ldv / 10)
    rounded = replace(sample, ldv=total - np.round(0.03 * total), hdv=np.round(0.03 * total))
    hdv = sample.ldv * np.random.default_rng(1).uniform(0.094, 0.106, 480)
    nearly = with_signal(replace(sample, hdv=hdv), sample.signal + 20 * (sample.signal - planted().signal))
    for found in (
        fit(estimator, replace(sample, hdv=0.1 * sample.ldv)),
        fit(estimator, rounded, rounding=12**-0.5),
        fit(estimator, nearly),
    ):
        assert (found.status, found.ldv, found.ratio) == ("not_identifiable", None, None)
    assert fit(estimator, planted(9)).status == "too_few_intervals"


def test_an_unknown_estimator_is_named():
    with pytest.raises(ValueError, match="no estimator 'lasso'"):
        fit("lasso", planted())


@settings(derandomize=True, deadline=None, max_examples=300)
@given(awkward_samples())
def test_awkward_data_give_finite_numbers_or_a_reason(sample):
    fits = [split(name, sample, 0, 0, constant) for name in ESTIMATORS for constant in (False, True)]
    for found in [*fits, instrumental(sample, 0, with_constant=True)]:
        assert (found.ldv is not None) == (found.status in ("ok", "weak_instruments"))
        assert all(math.isfinite(x) for x in astuple(found) if isinstance(x, float))
