"""Relative weights for spectra that may hold zeros, negative values and gaps, and a test for signal.

Spectra come scaled to a largest magnitude of 1, in rising diameter, with 0 in the bins that are not valid.
"""

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray

SMOOTHING_LN_DIAMETER = 0.12
# From errors proportional to the value, to errors nearly equal in all bins.
FLOORS = np.geomspace(1e-3, 3, 15)
DEFAULT_FLOOR = 0.01
MIN_DIFFERENCES = 12
FOURTH_DIFFERENCE_VARIANCE = 70
# The smooth relative error that an instrument may add to a spectrum.
RIPPLE = 0.04

SIGNAL_WINDOWS_LN_DIAMETER = (0.25, 0.5, 1.0)
SIGNAL_Z = 3.5
SIGNAL_POWER_RATIO = 30.0


def _window(ln_diameter: FloatArray, width: float) -> FloatArray:
    z = (ln_diameter[:, None] - ln_diameter) / width
    return np.exp(np.maximum(-0.5 * z * z, -200))


def _window_sums(values: FloatArray, window: FloatArray) -> FloatArray:
    # One product per spectrum: a single matrix product would round differently in batches of other sizes.
    return (values[:, None, :] @ window)[:, 0]


def smoothed(
    ln_diameter: FloatArray, values: FloatArray, valid: BoolArray, width: float = SMOOTHING_LN_DIAMETER
) -> FloatArray:
    """Gaussian running mean over the valid bins."""
    window = _window(ln_diameter, width)
    return _window_sums(values, window) / _window_sums(valid.astype(float), window)


def noise_floor(values: FloatArray, valid: BoolArray, level: FloatArray) -> FloatArray:
    """The level below which absolute noise outweighs relative error.

    The variance of a bin is taken as c^2 (level^2 + floor^2), and fitted by maximum likelihood to fourth
    differences, which a smooth spectrum hardly affects. They miss a smooth ripple too, so a c below that is
    raised to it, keeping the absolute noise c x floor.
    """
    usable = np.isfinite(np.diff(np.where(valid, 0, np.nan), 4))
    count = usable.sum(axis=1)
    squares = np.diff(values, 4) ** 2 * usable / FOURTH_DIFFERENCE_VARIANCE
    variances = level[:, None, 2:-2] ** 2 + FLOORS[:, None] ** 2
    c_squared = (squares[:, None] / variances).sum(axis=2) / np.maximum(count, 1)[:, None] + 1e-30
    deviance = count[:, None] * np.log(c_squared) + (np.log(variances) * usable[:, None]).sum(axis=2)
    best = deviance.argmin(axis=1)
    floor = FLOORS[best] * np.minimum(np.sqrt(c_squared[np.arange(len(best)), best]) / RIPPLE, 1)
    return np.where(count >= MIN_DIFFERENCES, np.maximum(floor, FLOORS[0]), DEFAULT_FLOOR)


def relative_weights(
    ln_diameter: FloatArray, values: FloatArray, valid: BoolArray, floor: float | None = None
) -> FloatArray:
    """1 / sqrt(level^2 + floor^2), with level the smoothed magnitude; 0 in a bin that is not valid.

    Weights from a bin's own value would favour the bins that happen to be low, and bias the number down.
    Unless it is given, the floor comes from the noise. It is at least twice the deepest smoothed negative
    value, which no mode can follow, so that the bins where a spectrum crosses zero do not rule the fit.
    """
    level = smoothed(ln_diameter, np.abs(values), valid)
    deepest = -np.where(valid, smoothed(ln_diameter, values, valid), 0).min(axis=1)
    floors = np.maximum(noise_floor(values, valid, level) if floor is None else floor, 2 * deepest)
    return np.asarray(valid / np.hypot(level, floors[:, None]))


def has_signal(ln_diameter: FloatArray, values: FloatArray) -> BoolArray:
    """Whether a spectrum is more positive, as a whole or in some window, than noise about zero would be.

    In a window w, sum(w y) / sqrt(sum(w^2 y^2)) is about standard normal for noise of any size in each bin.
    It cannot exceed the root of the number of bins, so coarse spectra rely on the test of the whole.
    """
    positive, negative = ((np.maximum(sign * values, 0) ** 2).sum(axis=1) for sign in (1, -1))
    found = positive > SIGNAL_POWER_RATIO * negative
    for width in SIGNAL_WINDOWS_LN_DIAMETER:
        window = _window(ln_diameter, width)
        spread = np.sqrt(_window_sums(values**2, window**2))
        found |= (_window_sums(values, window) > SIGNAL_Z * spread).any(axis=1)
    return np.asarray(found)
