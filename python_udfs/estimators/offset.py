"""`instrumental_constant`: the fleet's and the classes' factors beside a standing offset.

    dc = EF_ldv n_ldv / d + EF_hdv n_hdv / d + C

The counts and the constant are the instruments. The fleet's factor is that of the mix which `ratio_of_sums`
stands for, so the two differ by the offset alone: EF = sum(dc - C) / sum(n / d).
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.estimators.class_split import ClassSplit, screen, with_constants
from python_udfs.estimators.fleet import FleetFactor, mix_of
from python_udfs.estimators.instrumental import (
    WEAK_F,
    clustered_fit,
    conditional_fs,
    first_stage_f,
    has_traffic_signal,
)
from python_udfs.estimators.linear_fits import NEGLIGIBLE, Fit, solve_moments
from python_udfs.estimators.sample import Sample


@dataclass(frozen=True)
class OffsetFit:
    """One signal's fit. It has no numbers unless `status` is 'ok' or 'weak_instruments'."""

    status: str  # Of the fleet's factor. That of the classes is in `split`.
    split: ClassSplit
    hdv_share: float | None = None  # The mix that `fleet` belongs to.
    fleet: float | None = None
    fleet_low: float | None = None
    fleet_high: float | None = None
    ci_method: str | None = None
    constant: float | None = None  # In the signal's unit.
    p_value: float | None = None  # Of the constant, against zero.

    @property
    def ldv(self) -> float | None:
        return self.split.ldv

    @property
    def hdv(self) -> float | None:
        return self.split.hdv

    def of_fleet(self) -> FleetFactor:
        value, low, high, share = (
            math.nan if x is None else x
            for x in (self.fleet, self.fleet_low, self.fleet_high, self.hdv_share)
        )
        n = self.split.n_intervals
        return FleetFactor(n, value, low, high, self.ci_method, share, self.status, self.constant)


def fit_offsets(
    sample: Sample, exposure: FloatArray, hdv_share: FloatArray, min_intervals: int, rounding: float
) -> list[OffsetFit]:
    """The fit of each signal. `exposure` is n / d of all vehicles.

    Where the heavy share does not vary, the fleet is fitted as one class, with the total count as its
    instrument. Counts that do not vary either cannot tell emission from an offset.
    """
    signals, total = sample.signals, sample.ldv + sample.hdv
    screening = screen(sample.ldv, sample.hdv, min_intervals, rounding)

    def refused(status: str) -> list[OffsetFit]:
        split = screening.refuse(status) if screening.passed else screening.result
        return [OffsetFit(status, split)] * len(signals)

    if screening.result.status == "too_few_intervals":
        return refused("too_few_intervals")
    if not has_traffic_signal(exposure):
        return refused("no_traffic_signal")
    share = float(exposure @ hdv_share / exposure.sum())
    if screening.passed:
        exposures, counts, mix = sample.exposures, sample.counts, [1 - share, share]
        about_mix = np.array([exposure, exposure * (hdv_share - share)]).T
    else:
        exposures, counts, mix = exposure[:, None], total[:, None], [1.0]
        about_mix = exposures
    design, instruments = (np.array([*x.T, np.ones(len(x))]).T for x in (exposures, counts))
    moments = solve_moments(signals, design, instruments) if np.std(total) > 2 * rounding else None
    if moments is None:
        return refused("not_identifiable")

    # The coefficients are each class's factor, the constant, and the fleet's factor.
    constant, fleet = len(mix), len(mix) + 1
    fits = clustered_fit(moments, sample.day, np.vstack([np.eye(fleet), [*mix, 0]]))
    is_weak = conditional_fs(about_mix, counts, sample.day, with_constant=True)[0] < WEAK_F
    splits = [screening.result] * len(signals)
    if screening.passed:
        status = "weak_instruments" if first_stage_f(sample, with_constant=True) < WEAK_F else "ok"
        found = screening.report_each(fits, signals, moments.residuals)
        splits = [
            replace(split, status=status) if split.status == "ok" else split
            for split in with_constants(found, fits.values[:, constant], signals)
        ]
    stated_share = mix_of(exposure, hdv_share)

    def report(fit: Fit, split: ClassSplit, size: float) -> OffsetFit:
        offset, (low, high) = float(fit.values[constant]), fit.limits(fleet)
        return OffsetFit(
            "weak_instruments" if is_weak else "ok",
            split,
            None if math.isnan(stated_share) else stated_share,
            float(fit.values[fleet]),
            low,
            high,
            fit.ci_method,
            offset,
            fit.p_value(constant) if abs(offset) > NEGLIGIBLE * size else 1.0,
        )

    sizes = np.sqrt(np.vecdot(signals, signals) / len(total))
    return list(map(report, fits.each(), splits, sizes.tolist()))


def fit_offset(
    sample: Sample, exposure: FloatArray, hdv_share: FloatArray, min_intervals: int, rounding: float
) -> OffsetFit | None:
    """`fit_offsets` for one signal, or None if it has no value."""
    found = fit_offsets(sample, exposure, hdv_share, min_intervals, rounding)[0]
    return None if found.fleet is None else found
