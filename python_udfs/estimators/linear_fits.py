"""Linear fits, and the 95 % limits of their coefficients and of a ratio of two.

A design has a row per interval. A target is one series, or a matrix with a series in each row: the design is
then solved once for all of them, and every result gains that first axis.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr, stdtrit

from python_udfs.arrays import FloatArray, IntArray

Limits = tuple[float, float] | tuple[None, None]

# A matrix with columns of unit length has lost its rank when a determinant or singular value is this small.
SINGULAR = 1e-10
# A smaller share of a signal, as in a tracer's own residuals, is floating-point rounding. It decides nothing.
NEGLIGIBLE = 1e-10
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

    def each(self) -> list["Fit"]:
        """The fits of a matrix's single series. Limits and p-values are asked of these."""
        return [
            Fit(
                values,
                tuple(Scatter(one.covariance[at], one.degrees_of_freedom) for one in self.scatters),
                self.ci_method,
            )
            for at, values in enumerate(self.values)
        ]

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


@dataclass(frozen=True)
class Moments:
    """The solved equations Z'(y - X b) = 0, with as many instruments Z as regressors X.

    b = weights' y, so that weights' X is the identity.
    """

    values: FloatArray
    residuals: FloatArray
    weights: FloatArray
    design: FloatArray

    def classical(self) -> Fit:
        """The fit with the covariance that holds for independent errors of one size."""
        n, k = self.design.shape
        variance = np.vecdot(self.residuals, self.residuals) / (n - k)
        covariance = np.multiply.outer(variance, _products(self.weights.T, self.weights.T))
        return Fit(self.values, (Scatter(covariance, n - k),), "least_squares")

    def jackknife(self, groups: IntArray, combined: FloatArray | None = None) -> Scatter | None:
        """(G - 1) / G times the sum of squares of the changes in b when each of G groups is left out.

        `groups` holds the first row of each, in time order. None if the fit cannot do without one of them.
        With `combined`, the scatter is that of `combined @ b`.
        """
        leverages = np.add.reduceat(self.weights.T[:, None] * self.design.T, groups, axis=-1)
        rest = np.eye(len(leverages)) - leverages.transpose(2, 0, 1)
        if (np.abs(np.linalg.det(rest)) < SINGULAR).any():
            return None
        scores = [np.add.reduceat(self.residuals * weight, groups, axis=-1) for weight in self.weights.T]
        changes = np.einsum("gij,j...g->...ig", np.linalg.inv(rest), scores)
        changes = changes if combined is None else combined @ changes
        changes *= serial_widening(changes)[..., None]
        return _scatter(_products(changes, changes), len(groups))

    def jackknife_by_row(self, combined: FloatArray | None = None) -> Scatter | None:
        """The jackknife for independent rows, which has a closed form."""
        rest = 1 - np.einsum("ij,ij->i", self.weights, self.design)
        if (np.abs(rest) < SINGULAR).any():
            return None
        weights = (self.weights.T if combined is None else combined @ self.weights.T) / rest
        k, n = weights.shape
        squares = self.residuals**2 @ (weights[:, None] * weights).reshape(k * k, n).T
        return _scatter(squares.reshape(*squares.shape[:-1], k, k), n)


def _products(first: FloatArray, second: FloatArray) -> FloatArray:
    """Each row of the first times each row of the second. For a few long rows this is faster than `@`."""
    return np.asarray(np.vecdot(first[..., None, :], second[..., None, :, :]))


def serial_widening(scores: FloatArray) -> FloatArray:
    """How much wider the interval of a sum of scores is, because each resembles the one before.

    With a positive correlation r, the variance grows by (1 + r) / (1 - r), as in an autoregression.
    """
    products, squares = np.vecdot(scores[..., 1:], scores[..., :-1]), np.vecdot(scores, scores)
    r = np.clip(products / np.where(squares > 0, squares, 1), 0, MAX_CORRELATION)
    return np.asarray(np.sqrt((1 + r) / (1 - r)))


def _scatter(squares: FloatArray, count: int) -> Scatter:
    """From the sums of squares and products of `count` changes in the coefficients."""
    return Scatter(squares * (count - 1) / count, count - 1)


def unit_triangle(columns: FloatArray) -> tuple[FloatArray, FloatArray] | None:
    """R of the QR decomposition, of the columns at unit length, and their lengths. None if one is zero.

    Modified Gram-Schmidt gives R as exactly as `np.linalg.qr`, and sooner for a few long columns.
    """
    k = columns.shape[1]
    triangle, rest = np.zeros((k, k)), list(columns.T)
    for at in range(k):
        triangle[at, at] = length = math.sqrt(rest[at] @ rest[at])
        for later in range(at + 1, k if length else 0):
            triangle[at, later] = rest[at] @ rest[later] / length
            rest[later] = rest[later] - triangle[at, later] / length * rest[at]
    lengths = np.linalg.norm(triangle, axis=0)
    return (triangle / lengths, lengths) if lengths.all() else None


def solve_moments(target: FloatArray, design: FloatArray, instruments: FloatArray) -> Moments | None:
    """The instrumental-variables fit b = (Z'X)^-1 Z'y. None if it has no single solution."""
    lengths = np.sqrt(np.vecdot(design.T, design.T))
    if len(design) <= len(lengths) or not lengths.all() or (found := unit_triangle(instruments)) is None:
        return None
    triangle, sizes = found
    if np.abs(triangle.diagonal()).min() < SINGULAR:
        return None
    basis = np.linalg.inv(triangle).T / sizes @ instruments.T
    cross = _products(basis, design.T) / lengths
    if np.linalg.svd(cross, compute_uv=False)[-1] < SINGULAR:
        return None
    weights = np.linalg.inv(cross) / lengths[:, None] @ basis
    values = np.vecdot(target[..., None, :], weights)
    fitted = values @ design.T
    return Moments(values, np.subtract(target, fitted, out=fitted), weights.T, design)


def least_squares(target: FloatArray, design: FloatArray) -> Fit | None:
    """Ordinary least squares, where the design is its own instrument. None if its columns are too alike."""
    moments = solve_moments(target, design, design)
    return moments.classical() if moments else None
