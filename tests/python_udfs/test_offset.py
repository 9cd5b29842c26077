"""The fit with a standing offset, on simulated samples."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from statsmodels.sandbox.regression.gmm import IV2SLS

from python_udfs.estimators.offset import fit_offset, fit_offsets
from tests.python_udfs.samples import HEAVY, LIGHT, planted

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

OFFSET = 5e4


def arguments(sample, rounding=0):
    total = sample.ldv + sample.hdv
    return sample, sample.inverse * total, sample.hdv / total, 10, rounding


def with_counts(sample, ldv, hdv):
    return replace(sample, ldv=ldv, hdv=hdv, signal=sample.inverse * (LIGHT * ldv + HEAVY * hdv) + OFFSET)


def test_the_fleet_is_the_ratio_of_sums_without_the_planted_offset():
    sample = planted()
    found = fit_offset(*arguments(replace(sample, signal=sample.signal + OFFSET)))
    fleet = sample.signal.sum() / sample.exposures.sum()
    assert (found.fleet, found.ldv, found.hdv, found.constant) == pytest.approx((fleet, LIGHT, HEAVY, OFFSET))
    assert found.p_value < 1e-9
    assert found.split.unexplained_fraction == pytest.approx(OFFSET / (sample.signal.mean() + OFFSET))


def test_rounding_error_is_no_offset():
    assert fit_offset(*arguments(planted())).p_value == 1


def test_a_fixed_share_gives_the_fleet_and_the_offset_but_no_classes():
    sample = planted()
    found = fit_offset(*arguments(with_counts(sample, 0.9 * sample.ldv, 0.1 * sample.ldv)))
    assert (found.fleet, found.constant) == pytest.approx((0.9 * LIGHT + 0.1 * HEAVY, OFFSET))
    assert (found.status, found.split.status, found.ldv, found.hdv) == ("ok", "not_identifiable", None, None)


@pytest.mark.parametrize("share_varies", [True, False])
def test_the_interval_is_that_of_two_stage_least_squares_refitted_without_each_day(share_varies):
    sample = planted(240, noise=1e4, persistence=0.98, tracer_noise=0.1)
    if not share_varies:
        sample = replace(sample, hdv=0.1 * sample.ldv)
    _, exposure, share, *_ = arguments(sample)
    about_mix = exposure * (share - np.average(share, weights=exposure))
    design = np.column_stack([exposure, np.ones(240), about_mix])[:, : 2 + share_varies]
    instruments = np.column_stack([sample.ldv, np.ones(240), sample.hdv])[:, : 2 + share_varies]

    def two_stage(kept):
        return IV2SLS(sample.signal[kept], design[kept], instruments[kept]).fit().params[:2]

    values = two_stage(sample.day >= 0)

    def errors(groups, serial):
        changes = np.array([two_stage(groups != one) - values for one in np.unique(groups)])
        r = np.clip([c[1:] @ c[:-1] / (c @ c) for c in changes.T], 0, 0.8) * serial
        freedom = len(changes) - 1
        return np.sqrt(freedom / len(changes) * (changes**2).sum(axis=0) * (1 + r) / (1 - r)), freedom

    both = errors(sample.day, True), errors(sample.position, False)
    half = max(stats.t.ppf(0.975, freedom) * error[0] for error, freedom in both)
    p = max(2 * stats.t.sf(abs(values[1]) / error[1], freedom) for error, freedom in both)
    found = fit_offset(*arguments(sample))
    assert [found.fleet_low, found.fleet_high, found.constant, found.p_value] == pytest.approx(
        [values[0] - half, values[0] + half, values[1], p]
    )


def test_without_an_instrument_there_is_a_status_and_no_number():
    sample = planted()
    steady, flicker = np.full(480, 1000.0), sample.position % 2
    for ldv, hdv, rounding in (
        (steady, 0.1 * steady, 0),
        (steady - sample.hdv, sample.hdv, 0),
        (steady, sample.hdv, 0),
        (steady + flicker, 0.1 * steady, 12**-0.5),
    ):
        given = arguments(with_counts(sample, ldv, hdv), rounding)
        [found] = fit_offsets(*given)
        assert (found.status, found.split.status) == ("not_identifiable", "not_identifiable")
        assert fit_offset(*given) is None
    assert fit_offsets(*arguments(planted(9)))[0].status == "too_few_intervals"
    assert fit_offsets(*arguments(replace(sample, inverse=-sample.inverse)))[0].status == "no_traffic_signal"


def test_counts_that_barely_vary_are_a_weak_instrument():
    sample = planted()
    total = 1000 + sample.ldv / 100
    assert fit_offset(*arguments(with_counts(sample, 0.9 * total, 0.1 * total))).status == "weak_instruments"
