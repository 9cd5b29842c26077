"""Light- and heavy-duty emission factors as the papers estimate them, from the selected intervals.

Their 95 % intervals assume that the intervals' errors are independent. A function named `*_splits` fits
every row of a matrix. Its namesake at the end of this file fits one series.
"""

from dataclasses import replace

import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.estimators.class_split import ClassSplit, Screening, screen
from python_udfs.estimators.linear_fits import Fit, solve_moments
from python_udfs.estimators.sample import Sample

TRIM_PERCENTILES = (3, 97)
SUBSET_PERCENTILES = (25, 75)
_EXACT = 1e-10  # Smaller residuals, as a tracer's own, are rounding: that must not choose the intervals.


def ols_splits(
    emissions: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> list[ClassSplit]:
    """Fit emission = EF_ldv n_ldv + EF_hdv n_hdv with no constant (Wang et al. 2009, eq. 5)."""
    screening = screen(ldv, hdv, min_intervals, rounding)
    if not screening.passed:
        return [screening.result] * len(emissions)
    counts = np.array([ldv, hdv]).T
    moments = solve_moments(emissions, counts, counts)
    if moments is None:
        return [screening.refuse("not_identifiable")] * len(emissions)
    return screening.report_each(moments.classical(), emissions, moments.residuals)


def trimmed_ols_splits(
    emissions: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> list[ClassSplit]:
    """`ols`, fitted again without residuals outside the 3rd to 97th percentile (Imhof et al. 2005, 4.1)."""

    def trimmed(emission: FloatArray, first: ClassSplit) -> ClassSplit:
        if first.ldv is None or first.hdv is None:
            return first
        residuals = emission - first.ldv * ldv - first.hdv * hdv
        if np.abs(residuals).max() <= _EXACT * np.abs(emission).max():
            return first
        lowest, highest = np.percentile(residuals, TRIM_PERCENTILES)
        kept = (residuals >= lowest) & (residuals <= highest)
        return ols(emission[kept], ldv[kept], hdv[kept], min_intervals, rounding)

    return list(map(trimmed, emissions, ols_splits(emissions, ldv, hdv, min_intervals, rounding)))


def _apart_fits(
    screening: Screening, signals: FloatArray, regressors: list[FloatArray], with_constant: bool
) -> list[ClassSplit]:
    """The regressors are each class's n / d and, in model B, the previous signal."""
    if not screening.passed:
        return [screening.result] * len(signals)
    design = np.array([*regressors, np.ones(signals.shape[1])] if with_constant else regressors).T
    moments = solve_moments(signals, design, design)
    if moments is None:
        status = "too_few_intervals" if len(design) <= design.shape[1] else "not_identifiable"
        return [screening.refuse(status)] * len(signals)

    def with_terms(result: ClassSplit, values: list[float], mean: float) -> ClassSplit:
        if result.status != "ok":
            return result
        return replace(
            result,
            constant=values[-1] if with_constant else None,
            autoregressive_share=values[2] if len(regressors) > 2 else None,
            unexplained_fraction=values[-1] / mean if with_constant and mean > 0 else None,
        )

    results = screening.report_each(moments.classical(), signals, moments.residuals)
    return list(map(with_terms, results, moments.values.tolist(), signals.mean(axis=1).tolist()))


def apart_splits(
    sample: Sample, min_intervals: int, rounding: float, *, with_constant: bool, with_previous: bool
) -> list[ClassSplit]:
    """Fit dc = EF_ldv n_ldv / d + EF_hdv n_hdv / d + f dc(t - 1) + C (APART, eqs. 4 and 5).

    Model A has no f. Model B leaves out the intervals that have no dc one interval earlier, and its factors
    are those of fresh emission, without what f carries over. Its design holds dc, so each signal has its own.
    """
    exposures = sample.exposures.T
    if not with_previous:
        screening = screen(sample.ldv, sample.hdv, min_intervals, rounding)
        return _apart_fits(screening, sample.signals, list(exposures), with_constant)
    results = []
    before = None
    for signal, previous in zip(sample.signals, np.atleast_2d(sample.previous), strict=True):
        kept = np.isfinite(previous)
        if before is None or (kept != before).any():
            screening = screen(sample.ldv[kept], sample.hdv[kept], min_intervals, rounding)
            shared, before = [exposure[kept] for exposure in exposures], kept
        results += _apart_fits(screening, signal[kept][None], [*shared, previous[kept]], with_constant)
    return results


def two_subsets_splits(
    emissions: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> list[ClassSplit]:
    """Solve mean emission = EF_ldv mean n_ldv + EF_hdv mean n_hdv in two subsets (Nickel et al., eqs. 4, 5).

    The subsets are the lowest and the highest quarter of the heavy share, and only their intervals count
    towards `min_intervals`. The paper gives no 95 % interval: this one is a jackknife over intervals.
    """
    whole = screen(ldv, hdv, min_intervals, rounding)
    if not whole.passed:
        return [whole.result] * len(emissions)
    total = ldv + hdv
    share = np.divide(hdv, total, out=np.full(len(total), np.nan), where=total > 0)
    lower, upper = np.percentile(share[total > 0], SUBSET_PERCENTILES)
    low, high = share <= lower, share >= upper
    if lower == upper:  # Most intervals have one share. They join the subset that has fewer without them.
        below, above = share < lower, share > upper
        low, high = (low, above) if below.sum() <= above.sum() else (below, high)
    used = np.flatnonzero(low | high)
    emissions, ldv, hdv = emissions.take(used, axis=1), ldv[used], hdv[used]
    subsets = screen(ldv, hdv, min_intervals, rounding)
    if not subsets.passed:
        return [subsets.result] * len(emissions)
    moments = solve_moments(emissions, np.array([ldv, hdv]).T, np.array([low[used], high[used]], float).T)
    if moments is None:
        return [subsets.refuse("not_identifiable")] * len(emissions)
    scatter = moments.jackknife_by_row()
    fit = Fit(moments.values, (scatter,), "jackknife") if scatter else Fit(moments.values)
    screening = replace(subsets, condition=max(whole.condition, subsets.condition))
    return screening.report_each(fit, emissions, moments.residuals)


def ols(
    emission: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> ClassSplit:
    return ols_splits(np.atleast_2d(emission), ldv, hdv, min_intervals, rounding)[0]


def trimmed_ols(
    emission: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> ClassSplit:
    return trimmed_ols_splits(np.atleast_2d(emission), ldv, hdv, min_intervals, rounding)[0]


def two_subsets(
    emission: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> ClassSplit:
    return two_subsets_splits(np.atleast_2d(emission), ldv, hdv, min_intervals, rounding)[0]


def apart_model(
    sample: Sample, min_intervals: int, rounding: float, *, with_constant: bool, with_previous: bool
) -> ClassSplit:
    options = {"with_constant": with_constant, "with_previous": with_previous}
    return apart_splits(sample, min_intervals, rounding, **options)[0]
