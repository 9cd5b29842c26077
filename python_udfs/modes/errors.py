"""Standard errors of fitted lognormal modes."""

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray
from python_udfs.modes.model import HEIGHT, WIDTH, Problem
from python_udfs.modes.selection import correlation_factor
from python_udfs.modes.weights import smoothed

VARIANCE_WINDOW_LN_DIAMETER = 0.3
SINGULAR = 1e-7


def standard_errors(problem: Problem, parameters: FloatArray, empty: BoolArray) -> FloatArray:
    """Standard errors of ln(N), ln(Dg) and ln(sigma); NaN for one that the spectrum does not determine.

    The covariance is J+ V J+', with J+ the pseudo-inverse of the Jacobian and V the running mean of the
    squared residuals, so it holds even if the weights are not those of the noise. V is corrected for leverage
    and widened where residuals are correlated. `empty` modes are left out.
    """
    residuals, jacobian = problem.linearised(parameters)
    jacobian *= ~np.repeat(empty, 3, axis=1)[..., None]
    left, singular_values, right = np.linalg.svd(jacobian, full_matrices=False)
    determined = singular_values > SINGULAR * singular_values[:, :1]
    directions = left.reshape(*parameters.shape, -1).copy()
    # ln(N) is ln(height) + ln(width) + a constant.
    directions[:, :, HEIGHT] += directions[:, :, WIDTH] / parameters[..., WIDTH, None]
    directions = directions.reshape(left.shape)
    influence = (directions / np.where(determined, singular_values, np.inf)[:, None]) @ right

    leverage = (right**2 * determined[..., None]).sum(axis=1)
    valid = problem.weights > 0
    scatter, freedom = (
        smoothed(problem.ln_diameter, values * valid, valid, VARIANCE_WINDOW_LN_DIAMETER)
        for values in (residuals**2, np.maximum(1 - leverage, 1e-6))
    )
    variance = (influence**2 * (scatter / freedom)[:, None]).sum(axis=2)
    evened = residuals / np.sqrt(scatter + 1e-300)
    variance *= correlation_factor(problem, evened, jacobian.shape[1])[:, None]
    variance[(directions**2 * ~determined[:, None]).sum(axis=2) > 1e-8] = np.nan
    return np.asarray(np.sqrt(variance).reshape(parameters.shape))
