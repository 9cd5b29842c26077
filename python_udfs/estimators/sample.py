"""The intervals from which class factors are estimated."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray


@dataclass(frozen=True)
class Sample:
    """Every usable interval, in time order, before the tracer threshold.

    signal = inverse (EF_ldv ldv + EF_hdv hdv)

    For quantities with the same gaps, `signal` and `previous` are matrices with a row for each.
    """

    signal: FloatArray
    inverse: FloatArray  # 1 / d. Under a tracer it is noisy, and may be zero or negative.
    ldv: FloatArray  # Vehicles per hour.
    hdv: FloatArray
    selected: FloatArray  # 1 where the interval passes the tracer threshold, else 0.
    day: FloatArray  # Number of the civil day.
    position: FloatArray  # Number of the interval on the site's gapless grid.
    previous: FloatArray  # The signal one interval earlier by the clock; NaN if absent.

    @property
    def signals(self) -> FloatArray:
        """`signal` as a matrix, even for one quantity."""
        return np.atleast_2d(self.signal)

    @property
    def counts(self) -> FloatArray:
        """n, with a column for each class."""
        return np.array([self.ldv, self.hdv]).T

    @property
    def exposures(self) -> FloatArray:
        """n / d, with a column for each class."""
        return self.counts * self.inverse[:, None]

    @cached_property
    def emissions(self) -> FloatArray:
        """Each signal times d, which needs a dilution in every interval."""
        return self.signals / self.inverse

    def where(self, kept: BoolArray) -> "Sample":
        rows = np.flatnonzero(kept)
        return Sample(*(getattr(self, field.name).take(rows, axis=-1) for field in fields(self)))

    @cached_property
    def clear(self) -> "Sample":
        """The selected intervals that have a dilution."""
        return self.where((self.selected > 0) & (self.inverse > 0))
