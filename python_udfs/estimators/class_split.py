"""The result of a light/heavy estimator, and the rules on when there is none."""

from dataclasses import dataclass, replace

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.estimators.linear_fits import Fit, unit_triangle

# Limits on the condition index, which is about 2 over the relative spread of the heavy share.
COLLINEAR = 100.0
NEARLY_COLLINEAR = 30.0


@dataclass(frozen=True)
class ClassSplit:
    """Factors per class with 95 % intervals. They are None unless `status` is 'ok' or 'weak_instruments'."""

    status: str
    n_intervals: int
    hdv_share: float | None
    ldv: float | None = None
    ldv_low: float | None = None
    ldv_high: float | None = None
    hdv: float | None = None
    hdv_low: float | None = None
    hdv_high: float | None = None
    r_squared: float | None = None
    ci_method: str | None = None
    ratio: float | None = None  # Heavy over light. Its limits are None if they are unbounded.
    ratio_low: float | None = None
    ratio_high: float | None = None
    constant: float | None = None  # APART's C, in the signal's unit.
    autoregressive_share: float | None = None  # APART's f.
    unexplained_fraction: float | None = None  # C over the mean signal (APART, Table 5.1.3).


def condition_index(counts: FloatArray) -> float:
    """Ratio of the singular values of the counts, with each class scaled to unit length."""
    found = unit_triangle(counts)
    if found is None:
        return np.inf
    largest, smallest = np.linalg.svd(found[0], compute_uv=False)
    return float(largest / smallest) if smallest > 0 else np.inf


@dataclass(frozen=True)
class Screening:
    """What the counts alone allow. `result` has no values yet, and is final unless it `passed`."""

    result: ClassSplit
    condition: float = np.inf

    @property
    def passed(self) -> bool:
        return self.result.status == "ok"

    def refuse(self, status: str) -> ClassSplit:
        return replace(self.result, status=status)

    def report(self, fit: Fit, target: FloatArray, residuals: FloatArray) -> ClassSplit:
        """The split from a fit whose first two coefficients are the light and the heavy factor.

        R2 is taken about the target's mean, as for a fit with a constant, and so can be negative.
        """
        ldv, hdv = map(float, fit.values[:2])
        (ldv_low, ldv_high), (hdv_low, hdv_high) = fit.limits(0), fit.limits(1)
        if self.condition > NEARLY_COLLINEAR and any(low is None or low <= 0 for low in (ldv_low, hdv_low)):
            return self.refuse("not_identifiable")
        ratio_low, ratio_high = fit.ratio_limits()
        shifted = target - target[0]  # A constant target then has no variance at all.
        variance = shifted @ shifted / len(target) - shifted.mean() ** 2
        return replace(
            self.result,
            ldv=ldv,
            ldv_low=ldv_low,
            ldv_high=ldv_high,
            hdv=hdv,
            hdv_low=hdv_low,
            hdv_high=hdv_high,
            r_squared=float(1 - residuals @ residuals / len(residuals) / variance) if variance else None,
            ci_method=fit.ci_method,
            ratio=hdv / ldv if ldv else None,
            ratio_low=ratio_low,
            ratio_high=ratio_high,
        )

    def report_each(self, fit: Fit, targets: FloatArray, residuals: FloatArray) -> list[ClassSplit]:
        """`report` for each series of a matrix."""
        return [self.report(*one) for one in zip(fit.each(), targets, residuals, strict=True)]


def screen(ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float) -> Screening:
    """Whether there are enough intervals, with a heavy share that varies enough, to separate the classes.

    `rounding` is the scatter that whole-number counts alone would give `hdv`. A heavy flow that follows a
    fixed share of the total within twice that was worked out from the total, and not counted.
    """
    n, total = len(ldv), ldv + hdv
    share = float(hdv.sum() / total.sum()) if total.any() else None
    if n < max(min_intervals, 3):
        return Screening(ClassSplit("too_few_intervals", n, share))
    condition = condition_index(np.array([ldv, hdv]).T)
    if share is None or condition > COLLINEAR or np.std(hdv - share * total) <= 2 * rounding:
        return Screening(ClassSplit("not_identifiable", n, share))
    return Screening(ClassSplit("ok", n, share), condition)


def with_constants(splits: list[ClassSplit], constants: FloatArray, signals: FloatArray) -> list[ClassSplit]:
    """Each split that has values, with its fit's constant and that constant's share of the mean signal."""
    return [
        split
        if split.ldv is None
        else replace(split, constant=constant, unexplained_fraction=constant / mean if mean > 0 else None)
        for split, constant, mean in zip(
            splits, constants.tolist(), signals.mean(axis=1).tolist(), strict=True
        )
    ]
