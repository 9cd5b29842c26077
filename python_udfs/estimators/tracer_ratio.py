"""The recommended factors again, with another heavy-to-light ratio of the tracer's assumed factors.

The tracer's factor for the site's mean mix of vehicles stays as assumed, so only its division between the
classes changes. The refits have no intervals, which makes them cheap.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.estimators.linear_fits import SINGULAR
from python_udfs.estimators.sample import Sample

# The relative step from which models/marts/core/uncertainty_budget.sql takes a derivative.
STEP = 1e-6


def inverse_changes(
    hdv_share: FloatArray, assumed: FloatArray, mean_share: float, ratios: Sequence[float]
) -> Iterator[tuple[str, FloatArray]]:
    """Each variant, and what it multiplies 1 / d by: a ratio higher by STEP, and then each of `ratios`.

    `assumed` is each interval's ratio, and NaN where light vehicles are assumed to emit nothing.
    """
    light, heavy = 1.0 * ~np.isnan(assumed), np.nan_to_num(assumed, nan=1.0)

    def emission(of_ldv: FloatArray | float, of_hdv: FloatArray | float) -> FloatArray:
        """Per vehicle, over that of the mean mix."""
        spread = of_hdv - of_ldv
        return np.asarray((of_ldv + spread * hdv_share) / (of_ldv + spread * mean_share))

    before = emission(light, heavy)
    yield "higher_tracer_ratio", before / emission(light, heavy * (1 + STEP))
    for ratio in ratios:
        yield f"tracer_ratio {ratio:g}", before / emission(1.0, ratio)


class Refits:
    """The equations Z'(y - X b) = 0 of `instrumental`, of which a change in 1 / d alters only X."""

    def __init__(self, sample: Sample, *, has_split: bool, with_constant: bool) -> None:
        self._counts = sample.counts.T if has_split else (sample.ldv + sample.hdv)[None]
        self._inverse, self._with_constant = sample.inverse, with_constant
        self._sums = sample.signals.sum(axis=1)
        # Instruments about their means are blind to a constant.
        instruments = self._counts - with_constant * self._counts.mean(axis=1, keepdims=True)
        self._basis = np.linalg.qr(instruments.T).Q.T
        self._moments = self._basis @ sample.signals.T

    def factors(self, change: FloatArray) -> FloatArray:
        """Rows of fleet, light and heavy factors, with a column for each signal. NaN where there is none."""
        exposures = self._counts * (self._inverse * change)
        totals, cross = exposures.sum(axis=1), self._basis @ exposures.T
        found = np.full((3, len(self._sums)), np.nan)
        if not totals.sum() > 0:
            return found
        if not self._with_constant:
            found[0] = self._sums / totals.sum()
        if abs(np.linalg.det(cross)) > SINGULAR * np.linalg.norm(cross, axis=0).prod():
            classes = np.linalg.solve(cross, self._moments)
            if self._with_constant:
                found[0] = totals @ classes / totals.sum()
            if len(classes) == 2:
                found[1:] = classes
        return found
