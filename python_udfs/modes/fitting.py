"""Lognormal modes of particle size distributions.

A mode is dN/dlog10(Dp) = N / (sqrt(2 pi) log10 s) exp(-log10(Dp/Dg)^2 / (2 log10(s)^2)), with Dg the count
median (Wang et al. 2009, eq. 2), taken at each bin's diameter.
"""

from dataclasses import dataclass

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray
from python_udfs.modes.errors import standard_errors
from python_udfs.modes.model import HEIGHT, MEDIAN, WIDTH, Problem, curves, number_per_height
from python_udfs.modes.selection import best_fits, bins_needed, chosen_number
from python_udfs.modes.weights import DEFAULT_FLOOR, has_signal, relative_weights

__all__ = ["FloatArray", "Mode", "ModeFit", "fit_amplitudes", "fit_modes"]

MAX_MODES = 4
SIGMA_RANGE = (1.15, 2.5)
# Spectra fitted together. It limits memory, and does not affect results.
CHUNK = 256
# A mode that is less than this share of the spectrum in every bin is empty.
EMPTY = 1e-4
# Fixed shapes of height 1 are not determined if some unit combination of them is smaller than this.
MIN_SINGULAR_VALUE = 0.01


@dataclass(frozen=True)
class Mode:
    """One mode: its whole number, in the spectrum's unit, its count median diameter and its spread.

    `flag` is 'outside_range' if the median lies outside the measured diameters, 'on_bound' if the mode is
    empty or a parameter ended on its limit, and otherwise None. A standard error is None for a parameter on
    its limit, or one that the spectrum does not determine.
    """

    number: float
    diameter_nm: float
    sigma: float
    number_se: float | None
    diameter_se_nm: float | None
    sigma_se: float | None
    flag: str | None


@dataclass(frozen=True)
class ModeFit:
    """Modes by rising diameter. There are none if `status` is 'too_few_bins' or 'no_signal'.

    The other statuses are 'ok' and 'not_converged'. `r_squared` is unweighted. `relative_rms` is the root
    mean square of each residual over the smoothed magnitude of the spectrum at its bin, with a floor of 1 %
    of the largest value.
    """

    status: str
    n_bins: int
    r_squared: float | None
    relative_rms: float | None
    modes: list[Mode]


def fit_modes(
    diameter_nm: FloatArray,
    spectra: FloatArray,
    n_modes: int | None = None,
    *,
    sigma_range: tuple[float, float] = SIGMA_RANGE,
) -> list[ModeFit]:
    """Fit `n_modes` modes, or as many as the data support, to each row of dN/dlog10(Dp).

    A value that is not finite is a missing bin. Zeros and negative values are data.
    """
    if n_modes is not None and n_modes not in range(1, MAX_MODES + 1):
        raise ValueError(f"Cannot fit {n_modes} modes. Ask for 1 to {MAX_MODES}, or let the fit choose.")
    if not 1 < sigma_range[0] < sigma_range[1] < np.inf:
        raise ValueError(f"The sigma range is {sigma_range}. Give a lower and a higher limit, both above 1.")
    ln_diameter, spectra = _in_rising_diameter(diameter_nm, spectra)
    fits = []
    for first in range(0, len(spectra), CHUNK):
        fits += _fit_chunk(ln_diameter, spectra[first : first + CHUNK], n_modes, sigma_range)
    return fits


def fit_amplitudes(
    diameter_nm: FloatArray,
    spectra: FloatArray,
    mode_diameter_nm: FloatArray,
    mode_sigma: FloatArray,
    typical: FloatArray | None = None,
) -> FloatArray:
    """The number in each mode of fixed shape, (spectra, modes), by unconstrained least squares.

    Weights are relative to the `typical` spectrum, or equal without one. The result is thus linear in the
    spectrum: it can be negative, and among spectra with the same valid bins the mean of the numbers is the
    number of the mean. A row is NaN if its valid bins cannot determine every mode.
    """
    median, sigma = np.asarray(mode_diameter_nm, dtype=float), np.asarray(mode_sigma, dtype=float)
    if median.ndim != 1 or not median.size or median.shape != sigma.shape:
        raise ValueError("Give one diameter and one sigma for each mode.")
    if not (np.isfinite(median + sigma) & (median > 0) & (sigma > 1)).all():
        raise ValueError(f"Modes need diameters above 0 and sigmas above 1, not {median} and {sigma}.")
    ln_diameter, spectra = _in_rising_diameter(diameter_nm, spectra)
    weights = np.ones_like(ln_diameter)
    if typical is not None:
        values, valid, peak = _scaled(_in_rising_diameter(diameter_nm, np.atleast_2d(typical))[1])
        if peak[0] > 0:
            # A gap in the typical spectrum must not discard a bin that other spectra have.
            known = valid[0]
            weights = relative_weights(ln_diameter, values, valid, DEFAULT_FLOOR)[0]
            weights = np.interp(ln_diameter, ln_diameter[known], weights[known])

    shapes = curves(ln_diameter, np.column_stack([np.zeros_like(median), np.log(median), np.log(sigma)]))[0].T
    heights = np.full((len(spectra), len(median)), np.nan)
    rows_by_pattern: dict[bytes, list[int]] = {}
    for row, bins in enumerate(np.isfinite(spectra)):
        rows_by_pattern.setdefault(bins.tobytes(), []).append(row)
    for rows in rows_by_pattern.values():
        bins = np.isfinite(spectra[rows[0]])
        if bins.sum() < len(median) or np.linalg.svd(shapes[bins], compute_uv=False)[-1] < MIN_SINGULAR_VALUE:
            continue
        estimator = np.linalg.pinv(shapes[bins] * weights[bins, None]) * weights[bins]
        heights[rows] = (spectra[rows].compress(bins, axis=1)[:, None] @ estimator.T)[:, 0]
    return heights * number_per_height(np.log(sigma))


def _in_rising_diameter(diameter_nm: FloatArray, spectra: FloatArray) -> tuple[FloatArray, FloatArray]:
    """ln of the diameters, and the spectra, checked and sorted."""
    diameter_nm, spectra = np.asarray(diameter_nm, dtype=float), np.asarray(spectra, dtype=float)
    if diameter_nm.ndim != 1 or spectra.ndim != 2 or spectra.shape[1] != len(diameter_nm):
        raise ValueError(
            f"Spectra of shape {spectra.shape} do not match diameters of shape {diameter_nm.shape}. "
            "Give one row per spectrum and one column per diameter."
        )
    if not (np.isfinite(diameter_nm) & (diameter_nm > 0)).all():
        raise ValueError("A bin's diameter is missing or not above 0. Leave that bin out.")
    order = np.argsort(diameter_nm, kind="stable")
    return np.log(diameter_nm[order]), np.ascontiguousarray(spectra[:, order])


def _scaled(spectra: FloatArray) -> tuple[FloatArray, BoolArray, FloatArray]:
    """Spectra over their largest magnitude with 0 for a missing bin, the valid bins, and that magnitude."""
    valid = np.isfinite(spectra)
    values = np.where(valid, spectra, 0)
    peak = np.abs(values).max(axis=1, initial=0)
    return values / np.where(peak > 0, peak, 1)[:, None], valid, peak


def _fit_chunk(
    ln_diameter: FloatArray, spectra: FloatArray, n_modes: int | None, sigma_range: tuple[float, float]
) -> list[ModeFit]:
    values, valid, peak = _scaled(spectra)
    n_bins = valid.sum(axis=1)
    enough = n_bins >= bins_needed(n_modes or 1)
    fits = [
        ModeFit("no_signal" if has_enough else "too_few_bins", int(n), None, None, [])
        for n, has_enough in zip(n_bins, enough, strict=True)
    ]
    rows = np.flatnonzero(enough & has_signal(ln_diameter, values))
    if not rows.size:
        return fits

    weights = relative_weights(ln_diameter, values[rows], valid[rows])
    problem = Problem(ln_diameter, values[rows], weights, sigma_range)
    solutions = best_fits(problem, n_modes or MAX_MODES, to_choose=n_modes is None)
    chosen = np.full(len(rows), n_modes) if n_modes else chosen_number(problem, solutions)
    for count in np.unique(chosen):
        picked, solution = chosen == count, solutions[count - 1]
        part, parameters = problem.take(picked), solution.parameters[picked]
        for row, converged, (r_squared, relative_rms), modes in zip(
            rows[picked],
            solution.converged[picked],
            _goodness(part, parameters),
            _modes(part, parameters, peak[rows[picked]]),
            strict=True,
        ):
            status = "ok" if converged else "not_converged"
            fits[row] = ModeFit(status, int(n_bins[row]), _finite(r_squared), float(relative_rms), modes)
    return fits


def _finite(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def _goodness(problem: Problem, parameters: FloatArray) -> FloatArray:
    """R2 and the relative RMS residual, (spectra, 2)."""
    values, valid, n_bins = problem.values, problem.weights > 0, problem.n_bins
    residuals = (curves(problem.ln_diameter, parameters)[0].sum(axis=1) - values) * valid
    total = (((values - (values.sum(axis=1) / n_bins)[:, None]) * valid) ** 2).sum(axis=1)
    r_squared = 1 - (residuals**2).sum(axis=1) / np.where(total > 1e-20, total, np.nan)
    relative = residuals * relative_weights(problem.ln_diameter, values, valid, DEFAULT_FLOOR)
    return np.column_stack([r_squared, np.sqrt((relative**2).sum(axis=1) / n_bins)])


def _modes(problem: Problem, parameters: FloatArray, peak: FloatArray) -> list[list[Mode]]:
    order = np.argsort(parameters[..., MEDIAN], axis=1)
    parameters = np.take_along_axis(parameters, order[..., None], axis=1)
    empty = (curves(problem.ln_diameter, parameters)[0] * problem.weights[:, None]).max(axis=2) < EMPTY
    lower, upper = problem.bounds(parameters.shape[1])
    on_bound = (parameters <= lower + 1e-6) | (parameters >= upper - 1e-6) | empty[..., None]
    first, last = problem.measured_range()
    median = parameters[..., MEDIAN]
    outside = ((median < first[:, None] - 1e-6) | (median > last[:, None] + 1e-6)) & ~empty
    flags = np.select([outside, on_bound.any(axis=2)], ["outside_range", "on_bound"], "")

    estimates = np.exp(parameters)
    estimates[..., HEIGHT] *= number_per_height(parameters[..., WIDTH]) * ~empty * peak[:, None]
    errors = np.where(on_bound, np.nan, estimates * standard_errors(problem, parameters, empty))
    return [
        [
            Mode(number, diameter, sigma, _finite(se[0]), _finite(se[1]), _finite(se[2]), flag or None)
            for (number, diameter, sigma), se, flag in zip(*spectrum, strict=True)
        ]
        for spectrum in zip(estimates.tolist(), errors.tolist(), flags.tolist(), strict=True)
    ]
