"""Levenberg-Marquardt with bounds, on many spectra at once.

Each spectrum has its own damping and stops on its own, so its result does not depend on the others.
"""

from dataclasses import dataclass

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray
from python_udfs.modes.model import Problem

MAX_ITERATIONS = 400
COST_TOLERANCE = 1e-8
STEP_TOLERANCE = 1e-8
# A sum of squared relative residuals that counts as an exact fit.
EXACT = 1e-16
# A start is given up when so many steps like its last would not bring it down to a useful cost.
PATIENCE = 5000


@dataclass(frozen=True)
class Solution:
    """Parameters per spectrum, with the sum of squared weighted residuals as the cost."""

    parameters: FloatArray
    cost: FloatArray
    converged: BoolArray


def _normal_equations(problem: Problem, flat: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """r'r, J'r and J'J."""
    residuals, jacobian = problem.linearised(flat.reshape(len(flat), -1, 3))
    return (
        (residuals * residuals).sum(axis=1),
        (jacobian @ residuals[..., None])[..., 0],
        jacobian @ jacobian.transpose(0, 2, 1),
    )


def _damped_step(
    gradient: FloatArray, hessian: FloatArray, damping: FloatArray, free: BoolArray
) -> FloatArray:
    # All parameters are logarithms, so one damping suits them all, and a faint mode takes no wild steps.
    matrix = hessian * (free[:, :, None] & free[:, None, :])
    diagonal = np.arange(gradient.shape[1])
    matrix[:, diagonal, diagonal] += (damping * (hessian[:, diagonal, diagonal].max(axis=1) + 1e-12))[:, None]
    return np.asarray(np.linalg.solve(matrix, -(gradient * free)[..., None])[..., 0])


def solve(problem: Problem, start: FloatArray, useful_cost: FloatArray) -> Solution:
    """The local minimum reached from one start per spectrum, or where it stalled far above `useful_cost`.

    A parameter on a bound is held there while the gradient points outward. The damping follows the ratio of
    the actual to the predicted gain.
    """
    n_spectra, n_modes, _ = start.shape
    shape = (n_spectra, 3 * n_modes)
    lower, upper = (bound.reshape(shape) for bound in problem.bounds(n_modes))
    now = np.clip(start.reshape(shape), lower, upper)
    cost, gradient, hessian = _normal_equations(problem, now)
    damping = np.full(n_spectra, 1e-2)

    rows = np.arange(n_spectra)
    final, final_cost, converged = now.copy(), cost.copy(), np.zeros(n_spectra, dtype=bool)
    for _ in range(MAX_ITERATIONS):
        held = ((now <= lower) & (gradient > 0)) | ((now >= upper) & (gradient < 0))
        trial = np.clip(now + _damped_step(gradient, hessian, damping, ~held), lower, upper)
        step = trial - now
        predicted = -(step * (2 * gradient + (hessian @ step[..., None])[..., 0])).sum(axis=1)
        trial_cost, trial_gradient, trial_hessian = _normal_equations(problem, trial)
        gain = cost - trial_cost
        better = gain > 0
        ratio = np.clip(gain, 0, np.abs(predicted)) / (np.abs(predicted) + 1e-300)
        damping = np.maximum(damping * np.where(better, np.maximum(0.2, 1 - (2 * ratio - 1) ** 3), 4), 1e-13)

        now[better], cost[better] = trial[better], trial_cost[better]
        gradient[better], hessian[better] = trial_gradient[better], trial_hessian[better]
        final[rows], final_cost[rows] = now, cost
        trusted = better & (ratio > 0.25)
        done = (
            (trusted & (gain < COST_TOLERANCE * cost))
            | (np.abs(step).max(axis=1) < STEP_TOLERANCE)
            | (cost < EXACT)
        )
        converged[rows[done]] = True
        done |= trusted & (PATIENCE * gain < cost - useful_cost[rows])
        if done.all():
            break
        if done.any():
            problem = problem.take(~done)
            rows, now, cost, gradient, hessian, damping, lower, upper = (
                array[~done] for array in (rows, now, cost, gradient, hessian, damping, lower, upper)
            )
    return Solution(final.reshape(start.shape), final_cost, converged)
