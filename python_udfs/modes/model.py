"""A sum of lognormal modes, and the weighted least-squares problem of fitting one.

Parameters have the shape (spectra, modes, 3): ln of a mode's peak height, ln of its count median diameter,
and ln of its geometric standard deviation, called its width.
"""

from dataclasses import dataclass

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray, IntArray

HEIGHT, MEDIAN, WIDTH = range(3)
# Heights are relative to the largest value of the spectrum.
LN_HEIGHT_RANGE = (np.log(1e-9), np.log(1e3))
# A median may lie this factor beyond the measured diameters.
BEYOND_RANGE = 2.0


@dataclass(frozen=True)
class Problem:
    """Spectra on shared bins, each scaled to a largest magnitude of 1. A missing bin has weight 0."""

    ln_diameter: FloatArray
    values: FloatArray
    weights: FloatArray
    sigma_range: tuple[float, float]

    def take(self, rows: IntArray | BoolArray) -> "Problem":
        return Problem(self.ln_diameter, self.values[rows], self.weights[rows], self.sigma_range)

    @property
    def n_bins(self) -> IntArray:
        return np.asarray(np.count_nonzero(self.weights, axis=1))

    def measured_range(self) -> tuple[FloatArray, FloatArray]:
        """ln of the smallest and the largest diameter at which each spectrum has a value."""
        valid = self.weights > 0
        return (
            np.where(valid, self.ln_diameter, np.inf).min(axis=1),
            np.where(valid, self.ln_diameter, -np.inf).max(axis=1),
        )

    def bounds(self, n_modes: int) -> tuple[FloatArray, FloatArray]:
        """Lower and upper limits, in the shape of the parameters."""
        first, last = self.measured_range()
        lower, upper = np.empty((2, len(self.values), n_modes, 3))
        lower[..., HEIGHT], upper[..., HEIGHT] = LN_HEIGHT_RANGE
        lower[..., MEDIAN] = first[:, None] - np.log(BEYOND_RANGE)
        upper[..., MEDIAN] = last[:, None] + np.log(BEYOND_RANGE)
        lower[..., WIDTH], upper[..., WIDTH] = np.log(self.sigma_range)
        return lower, upper

    def residuals(self, parameters: FloatArray) -> FloatArray:
        """Weighted model minus data, (spectra, bins)."""
        return np.asarray((curves(self.ln_diameter, parameters)[0].sum(axis=1) - self.values) * self.weights)

    def linearised(self, parameters: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The residuals and their Jacobian, (spectra, 3 x modes, bins)."""
        curve, z = curves(self.ln_diameter, parameters)
        n_spectra, n_modes, n_bins = curve.shape
        residuals = (curve.sum(axis=1) - self.values) * self.weights
        jacobian = np.empty((n_spectra, n_modes, 3, n_bins))
        np.multiply(curve, self.weights[:, None], out=jacobian[:, :, HEIGHT])
        np.multiply(jacobian[:, :, HEIGHT], z / parameters[..., WIDTH, None], out=jacobian[:, :, MEDIAN])
        np.multiply(jacobian[:, :, MEDIAN], z, out=jacobian[:, :, WIDTH])
        return residuals, jacobian.reshape(n_spectra, 3 * n_modes, n_bins)


def curves(ln_diameter: FloatArray, parameters: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each mode's height exp(-z^2 / 2) at each bin, and z = ln(Dp / Dg) / ln(sigma)."""
    z = (ln_diameter - parameters[..., MEDIAN, None]) / parameters[..., WIDTH, None]
    # Far tails are held above the subnormal numbers, on which arithmetic is slow.
    return np.exp(np.maximum(parameters[..., HEIGHT, None] - 0.5 * z * z, -200)), z


def number_per_height(width: FloatArray) -> FloatArray:
    """sqrt(2 pi) log10(sigma): the number in a mode whose dN/dlog10(Dp) peaks at 1."""
    return np.asarray(np.sqrt(2 * np.pi) * width / np.log(10))
