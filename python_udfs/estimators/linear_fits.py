"""Linear fits, and the 95 % limits of their coefficients and of a ratio of two."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtr, stdtrit

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.intp]
Limits = tuple[float, float] | tuple[None, None]

# A matrix with columns of unit length has lost its rank when a determinant or singular value is this small.
SINGULAR = 1e-10
# The largest correlation of neighbouring groups that is allowed for. It triples an interval.
MAX_CORRELATION = 0.8


@dataclass(frozen=True)
class Scatter:
    """One estimate of the coefficients' covariance."""

    covariance: FloatArray
    degrees_of_freedom: float

    @property
    def t(self) -> float:
        return float(stdtrit(self.degrees_of_freedom, 0.975))


@dataclass(frozen=True)
class Fit:
    """Coefficients with any number of estimates of their scatter. The most cautious of them counts."""

    values: FloatArray
    scatters: tuple[Scatter, ...] = ()
    ci_method: str | None = None

    def limits(self, at: int) -> Limits:
        if not self.scatters:
            return None, None
        half_width = max(one.t * math.sqrt(one.covariance[at, at]) for one in self.scatters)
        return float(self.values[at] - half_width), float(self.values[at] + half_width)

    def p_value(self, at: int) -> float | None:
        """Two-sided, against a coefficient of zero."""
        size = abs(float(self.values[at]))

        def p(scatter: Scatter) -> float:
            error = math.sqrt(scatter.covariance[at, at])
            return float(2 * stdtr(scatter.degrees_of_freedom, -size / error)) if error else float(not size)

        return max(map(p, self.scatters), default=None)

    def ratio_limits(self) -> Limits:
        """Fieller's limits of b1 / b0: all r with (b1 - r b0)^2 <= t^2 var(b1 - r b0). None if unbounded.

        The quadratic is written about the ratio itself, to keep its digits when the scatter is small.
        """
        if not self.scatters or not self.values[0]:
            return None, None
        ratio = self.values[1] / self.values[0]
        ends = []
        for scatter in self.scatters:
            v = scatter.covariance * (scatter.t / self.values[0]) ** 2
            if v[0, 0] >= 1:
                return None, None
            lean = ratio * v[0, 0] - v[0, 1]
            spread = max(v[1, 1] - 2 * ratio * v[0, 1] + ratio**2 * v[0, 0], 0)
            root = math.sqrt(lean**2 + (1 - v[0, 0]) * spread)
            ends += [float(ratio + (lean + sign * root) / (1 - v[0, 0])) for sign in (-1, 1)]
        return min(ends), max(ends)


def least_squares(target: FloatArray, design: FloatArray) -> Fit | None:
    """Ordinary least squares with the classical covariance. None if the columns cannot be told apart."""
    n, k = design.shape
    lengths = np.linalg.norm(design, axis=0)
    if n <= k or not lengths.all():
        return None
    left, singular, right = np.linalg.svd(design / lengths, full_matrices=False)
    if singular[-1] < SINGULAR:
        return None
    back = right.T / singular / lengths[:, None]
    values = back @ (left.T @ target)
    variance = np.sum((target - design @ values) ** 2) / (n - k)
    return Fit(values, (Scatter(variance * back @ back.T, n - k),), "least_squares")


@dataclass(frozen=True)
class Moments:
    """The solved equations Z'(y - X b) = 0, with as many instruments Z as regressors X.

    b = weights' y, so that weights' X is the identity.
    """

    values: FloatArray
    residuals: FloatArray
    weights: FloatArray
    design: FloatArray

    def jackknife(self, groups: IntArray) -> Scatter | None:
        """(G - 1) / G times the sum of squares of the changes in b when each of G groups is left out.

        `groups` holds the first row of each, in time order. Where a coefficient's changes have a positive
        correlation r from one group to the next, its variance grows by (1 + r) / (1 - r), as does that of
        the mean of an autoregression. None if the fit cannot do without one of the groups.
        """
        scores = np.add.reduceat(self.weights * self.residuals[:, None], groups)
        leverages = np.add.reduceat(self.weights[:, :, None] * self.design[:, None, :], groups)
        rest = np.eye(len(self.values)) - leverages
        if (np.abs(np.linalg.det(rest)) < SINGULAR).any():
            return None
        changes = np.linalg.solve(rest, scores[:, :, None])[:, :, 0]
        products, squares = np.sum(changes[1:] * changes[:-1], axis=0), np.sum(changes**2, axis=0)
        r = np.clip(products / np.where(squares > 0, squares, 1), 0, MAX_CORRELATION)
        return _scatter(changes * np.sqrt((1 + r) / (1 - r)))

    def jackknife_by_row(self) -> Scatter | None:
        """The jackknife for independent rows, which has a closed form."""
        rest = 1 - np.einsum("ij,ij->i", self.weights, self.design)
        if (np.abs(rest) < SINGULAR).any():
            return None
        return _scatter(self.weights * (self.residuals / rest)[:, None])


def _scatter(changes: FloatArray) -> Scatter:
    count = len(changes)
    return Scatter(changes.T @ changes * (count - 1) / count, count - 1)


def solve_moments(target: FloatArray, design: FloatArray, instruments: FloatArray) -> Moments | None:
    """The instrumental-variables fit b = (Z'X)^-1 Z'y. None if it has no single solution."""
    lengths, sizes = np.linalg.norm(design, axis=0), np.linalg.norm(instruments, axis=0)
    if len(target) <= len(lengths) or not (lengths.all() and sizes.all()):
        return None
    basis, triangle = np.linalg.qr(instruments / sizes)
    cross = basis.T @ design / lengths
    if min(np.abs(triangle.diagonal()).min(), np.linalg.svd(cross, compute_uv=False)[-1]) < SINGULAR:
        return None
    weights = basis @ np.linalg.inv(cross).T / lengths
    values = weights.T @ target
    return Moments(values, target - design @ values, weights, design)
