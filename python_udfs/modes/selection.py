"""The best fit for each number of modes, and the choice between them."""

from collections.abc import Callable

import numpy as np

from python_udfs.arrays import FloatArray, IntArray
from python_udfs.modes.model import HEIGHT, LN_HEIGHT_RANGE, Problem
from python_udfs.modes.solver import Solution, solve
from python_udfs.modes.starts import starts
from python_udfs.modes.weights import RIPPLE

Solver = Callable[[Problem, FloatArray, FloatArray], Solution]

# What a mode must gain in deviance: a little more than the Bayesian criterion's 3 ln(n) for any instrument.
PENALTY = 20.0
# No mode is added to explain relative residuals smaller than this.
RESOLUTION = 0.002
NOISE_FREE = 1e-5
MAX_CORRELATION = 0.9


def bins_needed(n_modes: int) -> int:
    """Three parameters per mode, and two bins more to judge the fit by."""
    return 3 * n_modes + 2


def _useful_cost(problem: Problem, fits: list[Solution]) -> FloatArray:
    """The cost above which `chosen_number` refuses the next larger model, whatever its residuals."""
    n_bins, n_modes = problem.n_bins, len(fits) + 1
    chosen = chosen_number(problem, fits)
    floor = n_bins * RESOLUTION**2
    before = np.choose(chosen - 1, [fit.cost for fit in fits]) + floor
    most_freedom = np.maximum(n_bins - 3 * n_modes, 1)
    return np.asarray(before * np.exp(-PENALTY * (n_modes - chosen) / most_freedom) - floor)


def best_fits(
    problem: Problem, max_modes: int, solver: Solver = solve, *, to_choose: bool = False
) -> list[Solution]:
    """The lowest minimum over all starts, for 1 to `max_modes` modes.

    Where a further mode gains nothing, it is left empty, so that it takes no share of a real one. With
    `to_choose`, a fit that `chosen_number` would refuse is not followed to its very minimum.
    """
    rows = np.arange(len(problem.values))
    fewer = Solution(np.empty((len(rows), 0, 3)), np.full(len(rows), np.inf), np.ones(len(rows), dtype=bool))
    fits: list[Solution] = []
    for _ in range(max_modes):
        candidates = starts(problem, fewer.parameters)
        useful = _useful_cost(problem, fits) if fits and to_choose else np.full(len(rows), np.inf)
        each = np.tile(rows, len(candidates))
        tried = solver(problem.take(each), np.concatenate(candidates), useful[each])
        best = tried.cost.reshape(len(candidates), -1).argmin(axis=0) * len(rows) + rows
        gains = tried.cost[best] < fewer.cost * (1 - 1e-6) - 1e-10
        with_empty = candidates[1].copy()
        with_empty[:, -1, HEIGHT] = LN_HEIGHT_RANGE[0]
        fewer = Solution(
            np.where(gains[:, None, None], tried.parameters[best], with_empty),
            np.where(gains, tried.cost[best], fewer.cost),
            np.where(gains, tried.converged[best], fewer.converged),
        )
        fits.append(fewer)
    return fits


def carrying_bins(problem: Problem, residuals: FloatArray) -> FloatArray:
    """3 (sum r^2)^2 / sum r^4: all the bins for even noise, fewer where some have no residual to speak of."""
    carrying = 3 * (residuals**2).sum(axis=1) ** 2 / ((residuals**4).sum(axis=1) + 1e-300)
    return np.asarray(np.clip(carrying, 1, problem.n_bins))


def correlation_factor(problem: Problem, residuals: FloatArray, n_parameters: int) -> FloatArray:
    """Bins per independent bin: (1 + r) / (1 - r), with r the correlation of neighbouring residuals.

    Fitting p parameters to n bins lowers r by about p / n, which is put back.
    """
    residuals = np.take_along_axis(residuals, np.argsort(problem.weights == 0, axis=1, kind="stable"), axis=1)
    r = (residuals[:, 1:] * residuals[:, :-1]).sum(axis=1) / ((residuals**2).sum(axis=1) + 1e-300)
    r = np.clip(r + n_parameters / carrying_bins(problem, residuals), 0, MAX_CORRELATION)
    return np.asarray((1 + r) / (1 - r))


def chosen_number(problem: Problem, fits: list[Solution]) -> IntArray:
    """The number of modes per spectrum.

    A larger model replaces the choice so far if n ln(cost so far / its cost) exceeds the penalty for its
    extra modes. A smooth ripple of a few per cent may come from the instrument, so the degrees of freedom n
    are cut for correlated residuals, unless each extra mode removes more misfit than such a ripple.
    """
    n_bins = problem.n_bins
    mean_squares = np.array([fit.cost / n_bins + RESOLUTION**2 for fit in fits])
    rows = np.arange(len(n_bins))
    chosen = np.ones(len(n_bins), dtype=np.intp)
    for n_modes, fit in enumerate(fits[1:], start=2):
        before, after, extra = mean_squares[chosen - 1, rows], mean_squares[n_modes - 1], n_modes - chosen
        beyond_ripple = before - after > extra * RIPPLE**2
        residuals = problem.residuals(fit.parameters)
        n = carrying_bins(problem, residuals) * (1 - 3 * n_modes / n_bins)
        n /= np.where(beyond_ripple, 1, correlation_factor(problem, residuals, 3 * n_modes))
        n = np.where(fit.cost < n_bins * NOISE_FREE**2, n_bins - 3 * n_modes, n)
        chosen[(n * np.log(before / after) > PENALTY * extra) & (n_bins >= bins_needed(n_modes))] = n_modes
    return chosen
