"""Measurements to the values and uncertainties that PMF fits."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from python_udfs.arrays import BoolArray, FloatArray

Mask = BoolArray

CATEGORIES = ("strong", "weak", "bad")
BAD_BELOW = 0.5  # Signal-to-noise ratios.
WEAK_BELOW = 1.0
MAX_SIGNAL = 10.0  # Of one cell. With this cap, the ratios are those that EPA PMF 5 prints.
WEAK_MULTIPLE = 3.0
MISSING_MULTIPLE = 4.0


@dataclass(frozen=True)
class Prepared:
    """Matrices with a column for every species. Fit `x[:, used]` and `u[:, used]`."""

    x: FloatArray
    u: FloatArray
    is_missing: Mask
    is_below_limit: Mask
    categories: list[str]
    signal_to_noise: FloatArray

    @property
    def used(self) -> Mask:
        """The species that are not bad."""
        return np.array([category != "bad" for category in self.categories], dtype=bool)


def _per_species(values: ArrayLike | None, n_species: int, name: str) -> FloatArray:
    array = np.full(n_species, np.nan) if values is None else np.asarray(values, dtype=float)
    if array.shape != (n_species,) or (array < 0).any() or np.isinf(array).any():
        raise ValueError(f"{name} needs one number, not negative, for each of the {n_species} species")
    return array


def equation_uncertainty(
    x: FloatArray, limit: float | FloatArray, fraction: float | FloatArray
) -> FloatArray:
    """5/6 DL up to the detection limit; above it, sqrt((fraction x)^2 + (DL / 2)^2)."""
    return np.where(np.abs(x) <= limit, 5 / 6 * limit, np.hypot(fraction * x, limit / 2))


def _uncertainty(
    x: FloatArray, given: FloatArray, limit: float, fraction: float, is_increment: bool
) -> FloatArray:
    """One species' uncertainty, with NaN where there is no way to it."""
    if limit > 0 and not np.isnan(fraction):
        derived = equation_uncertainty(x, limit, fraction)
    elif fraction > 0 and not is_increment and not (x <= 0).any():
        derived = fraction * x  # Around zero this would give a value almost infinite weight.
    else:
        derived = np.full_like(x, np.nan)
    return np.where(given > 0, given, derived)


def _category(signal_to_noise: float) -> str:
    return "bad" if signal_to_noise < BAD_BELOW else "weak" if signal_to_noise < WEAK_BELOW else "strong"


def prepare(
    values: ArrayLike,
    uncertainties: ArrayLike | None = None,
    *,
    detection_limits: ArrayLike | None = None,
    error_fractions: ArrayLike | None = None,
    categories: Sequence[str | None] | None = None,
    extra_uncertainty: float = 0.0,
    is_increment: bool = False,
) -> Prepared:
    """Fill the gaps of a samples by species matrix, and give every cell an uncertainty.

    - A cell whose uncertainty is NaN or zero takes it from the detection limit DL and the error fraction.
      If they are unknown, and other cells of the species have one, the cell counts as missing.
    - A value up to DL becomes DL / 2, with an uncertainty of at least 5/6 DL. An increment stays as it is,
      and is below the limit if its magnitude is.
    - A missing value becomes the species' median, with four times the median magnitude as its uncertainty.
    - Signal-to-noise is the mean of (x - u) / u, held within 0 to 10, over the measured cells. A species
      without a category is bad below 0.5 and weak below 1.
    - Then `extra_uncertainty`, a fraction of the value, is added in quadrature, and a weak species'
      uncertainty is tripled.

    A species with no way to an uncertainty raises ValueError, unless it is declared bad: then it is all NaN.
    """
    x = np.array(values, dtype=float)
    given = np.full_like(x, np.nan) if uncertainties is None else np.asarray(uncertainties, dtype=float)
    if x.ndim != 2 or given.shape != x.shape:
        raise ValueError("values and uncertainties must be matrices of one shape, samples by species")
    n_species = x.shape[1]
    limits = _per_species(detection_limits, n_species, "detection_limits")
    fractions = _per_species(error_fractions, n_species, "error_fractions")
    stated: list[str | None] = [None] * n_species if categories is None else list(categories)
    if len(stated) != n_species or not set(stated) <= {*CATEGORIES, None}:
        raise ValueError(f"categories needs strong, weak, bad or None for each of the {n_species} species")
    if not 0 <= extra_uncertainty < np.inf:
        raise ValueError("extra_uncertainty must be a fraction, not negative")

    u = np.full_like(x, np.nan)
    is_missing = ~np.isfinite(x)
    x[is_missing] = np.nan
    is_below = (np.abs(x) if is_increment else x) <= np.where(limits > 0, limits, np.nan)
    signal_to_noise = np.full(n_species, np.nan)
    for j in range(n_species):
        if ((given[:, j] < 0) | np.isinf(given[:, j]))[~is_missing[:, j]].any():
            raise ValueError(f"the species in column {j} has a negative or infinite uncertainty")
        if not is_increment:
            x[is_below[:, j], j] = limits[j] / 2
        u[:, j] = _uncertainty(x[:, j], given[:, j], limits[j], fractions[j], is_increment)
        if not is_increment:
            u[is_below[:, j], j] = np.fmax(u[is_below[:, j], j], 5 / 6 * limits[j])
        lacking = np.isnan(u[:, j]) & ~is_missing[:, j]
        if is_missing[:, j].all() or (lacking.any() and not (given[~is_missing[:, j], j] > 0).any()):
            if stated[j] == "bad":
                x[:, j] = u[:, j] = np.nan
                continue
            raise ValueError(
                f"the species in column {j} has no value, and so no uncertainty"
                if is_missing[:, j].all()
                else f"the species in column {j} has no uncertainty: "
                "it needs one per value, or a detection limit and an error fraction"
            )
        is_missing[:, j] |= lacking
        gaps = is_missing[:, j]
        measured, noise = x[~gaps, j], u[~gaps, j]
        signal_to_noise[j] = np.mean(np.clip((measured - noise) / noise, 0, MAX_SIGNAL))
        x[gaps, j] = np.median(measured)
        # With a median near zero, a gap would otherwise weigh more than a measurement.
        u[gaps, j] = max(MISSING_MULTIPLE * np.median(np.abs(measured)), np.median(noise))

    chosen = [category or _category(ratio) for category, ratio in zip(stated, signal_to_noise, strict=True)]
    multiple = np.array([WEAK_MULTIPLE if category == "weak" else 1.0 for category in chosen])
    u = multiple * np.hypot(u, extra_uncertainty * x)
    return Prepared(x, u, is_missing, is_below & ~is_missing, chosen, signal_to_noise)
