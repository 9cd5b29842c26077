"""Fpeak: a penalty that pulls a solution towards a rotated one."""

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.pmf.descent import Pull

MAX_FPEAK = 5.0

_MIXING = 0.25  # Per unit of Fpeak.
_PULL_SD = 0.25  # In contributions of mean 1.


def fpeak_pull(contributions: FloatArray, fpeak: float, q_per_cell: float) -> Pull:
    """The pull towards g* = a + (g - a) exp(-fpeak / 4), with a the mean of a sample's contributions.

    Positive Fpeak adds the contributions to one another. G F then stays the same only if the profiles are
    subtracted from one another, which sharpens them. Negative Fpeak does the reverse. The weight grows with
    Q per cell, so that scaling all uncertainties alike leaves the rotation as it is.
    """
    average = contributions.mean(axis=1, keepdims=True)
    target = average + (contributions - average) * np.exp(-_MIXING * fpeak)
    return Pull(np.ascontiguousarray(target.T), q_per_cell / _PULL_SD**2)
