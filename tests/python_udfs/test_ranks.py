import numpy as np
import pytest
from scipy import stats

from python_udfs.analyses.ranks import dense_ranks, kendall_tau


@pytest.mark.parametrize("n", [2, 3, 7, 8, 9, 64, 257, 1000, 70_000])
@pytest.mark.parametrize("digits", [(9, 9), (0, 9), (9, 0), (1, 1)])
def test_kendalls_tau_is_scipys_with_and_without_ties(n, digits):
    rng = np.random.default_rng(n)
    common = np.append([-9, 9], rng.normal(size=n - 2))
    x, y = (np.round(common + rng.normal(size=n), places) for places in digits)
    expected = stats.kendalltau(x, y).statistic
    assert kendall_tau(dense_ranks(x), dense_ranks(y)) == pytest.approx(expected, rel=1e-12)
    assert kendall_tau(dense_ranks(x), dense_ranks(-x)) == -1
