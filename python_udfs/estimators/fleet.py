"""The interval of the fleet's ratio of sums."""

import numpy as np

from python_udfs.estimators.instrumental import clusters
from python_udfs.estimators.linear_fits import MAX_CORRELATION, FloatArray
from python_udfs.quantiles import t_975

_CONSTANT_MIX = 1e-9


def margin(scores: FloatArray, n_fitted: int = 1) -> float:
    """Half the 95 % interval of a sum of independent scores that average zero."""
    n = len(scores)
    t = t_975(n - n_fitted)
    return t * float(np.sqrt(scores @ scores * n / (n - n_fitted))) if t else 0.0


def ratio_margin(
    signal: FloatArray, exposure: FloatArray, hdv_share: FloatArray, day: FloatArray
) -> tuple[float, str] | None:
    """Half the 95 % interval of sum(signal) / sum(exposure), and its method. Rows are in time order.

    The variance is that of the linearised ratio. What the changing heavy share explains is taken out, since
    it is no error in the factor of the stated mix. Days are the independent units, widened where neighbouring
    ones are alike, unless single intervals give a wider interval.
    """
    total = exposure.sum()
    if len(signal) < 3 or total == 0:
        return None
    residuals = signal - signal.sum() / total * exposure
    mix = np.nan_to_num(exposure * (hdv_share - exposure @ hdv_share / total))

    def unexplained(scores: FloatArray, by: FloatArray) -> tuple[FloatArray, int]:
        if np.linalg.norm(by) <= _CONSTANT_MIX * np.abs(exposure).sum():
            return scores, 1
        return scores - by * (by @ scores) / (by @ by), 2

    starts, method = clusters(day)
    daily, n_fitted = unexplained(np.add.reduceat(residuals, starts), np.add.reduceat(mix, starts))
    alike = np.clip(daily[1:] @ daily[:-1] / (daily @ daily), 0, MAX_CORRELATION) if daily.any() else 0
    by_day = margin(daily, n_fitted) * float(np.sqrt((1 + alike) / (1 - alike)))
    by_interval = margin(*unexplained(residuals, mix))
    return max(by_day, by_interval) / abs(total), method if by_day >= by_interval else "student_t"
