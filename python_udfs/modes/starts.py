"""Starting values for lognormal modes, from the spectrum and from its fit with one mode fewer."""

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.modes.model import HEIGHT, MEDIAN, WIDTH, Problem, curves

USUAL_WIDTH = np.log(1.6)
ADDED_WIDTHS = np.log([1.25, 1.6])
FAINT = 1e-6


def spread_evenly(problem: Problem, n_modes: int) -> FloatArray:
    """Modes at evenly spaced quantiles of the root of the spectrum, which gives weak modes their share."""
    positive = np.maximum(problem.values, 0)
    cumulative = np.cumsum(np.sqrt(positive), axis=1)
    targets = cumulative[:, -1:] * (np.arange(n_modes) + 0.5) / n_modes
    bins = (cumulative[:, None, :] >= targets[..., None]).argmax(axis=2)
    start = np.empty((len(positive), n_modes, 3))
    start[..., HEIGHT] = np.log(np.maximum(0.7 * np.take_along_axis(positive, bins, axis=1), FAINT))
    start[..., MEDIAN] = problem.ln_diameter[bins]
    start[..., WIDTH] = USUAL_WIDTH
    return start


def with_added_mode(problem: Problem, fewer: FloatArray, width: float) -> FloatArray:
    """`fewer`, and a mode of this width at the bin where it explains most of the residual."""
    x = problem.ln_diameter
    shapes = curves(x, np.column_stack([np.zeros_like(x), x, np.full_like(x, width)]))[0]
    overlap = ((-problem.residuals(fewer) * problem.weights)[:, None] @ shapes)[:, 0]
    norm = ((problem.weights**2)[:, None] @ shapes**2)[:, 0]
    best = np.where(problem.weights > 0, overlap / np.sqrt(norm), -np.inf).argmax(axis=1)
    rows = np.arange(len(best))
    height = np.maximum(overlap[rows, best] / norm[rows, best], FAINT)
    added = np.column_stack([np.log(height), x[best], np.full(len(best), width)])
    return np.concatenate([fewer, added[:, None]], axis=1)


def with_split_mode(fewer: FloatArray, index: int) -> FloatArray:
    """`fewer`, with one mode replaced by two that have the same number, mean and variance in ln(Dp)."""
    start = np.concatenate([fewer, fewer[:, index, None]], axis=1)
    for half, side in ((index, -1), (-1, 1)):
        start[:, half, HEIGHT] += np.log(0.5 / 0.8)
        start[:, half, MEDIAN] += side * 0.6 * fewer[:, index, WIDTH]
        start[:, half, WIDTH] *= 0.8
    return start


def starts(problem: Problem, fewer: FloatArray) -> FloatArray:
    """Starts with one mode more than `fewer`, within the bounds: (starts, spectra, modes, 3)."""
    n_fewer = fewer.shape[1]
    found = [spread_evenly(problem, n_fewer + 1)]
    found += [with_added_mode(problem, fewer, width) for width in ADDED_WIDTHS]
    found += [with_split_mode(fewer, index) for index in range(n_fewer)]
    return np.asarray(np.clip(found, *problem.bounds(n_fewer + 1)))
