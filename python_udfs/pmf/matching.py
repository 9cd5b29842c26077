"""Tell which factor of one fit is which of another, by their contributions."""

import numpy as np

from python_udfs.arrays import FloatArray, IntArray


def correlations(a: FloatArray, b: FloatArray) -> FloatArray:
    """Pearson's r of each column of `a` with each of `b`; zero for a constant column."""
    a, b = a - a.mean(axis=0), b - b.mean(axis=0)
    scale = np.outer(np.linalg.norm(a, axis=0), np.linalg.norm(b, axis=0))
    return np.asarray(np.divide(a.T @ b, scale, out=np.zeros_like(scale), where=scale > 0))


def in_order_of(base: FloatArray, other: FloatArray) -> IntArray:
    """For each factor of `base`, one of `other`, so that the sum of their r is greatest."""
    from scipy.optimize import linear_sum_assignment  # Slow to import, and a build may have nothing to do.

    return np.asarray(linear_sum_assignment(correlations(base, other), maximize=True)[1])
