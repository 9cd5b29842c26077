"""Light- and heavy-duty emission factors as the papers estimate them, from the selected intervals.

Their 95 % intervals assume that the intervals' errors are independent. A function named `*_splits` fits
every row of a matrix. Its namesake at the end of this file fits one series.
"""

from dataclasses import replace

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray, cells, with_same_gaps
from python_udfs.estimators.class_split import ClassSplit, Screening, screen, with_constants
from python_udfs.estimators.linear_fits import NEGLIGIBLE, SINGULAR, Fit, Scatter, solve_moments
from python_udfs.estimators.sample import Sample

SubsetLimits = tuple[float, float]

TRIM_PERCENTILES = (3, 97)
SUBSET_PERCENTILES = (25, 75)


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
        if np.abs(residuals).max() <= NEGLIGIBLE * np.abs(emission).max():
            return first
        lowest, highest = np.percentile(residuals, TRIM_PERCENTILES)
        kept = (residuals >= lowest) & (residuals <= highest)
        return ols(emission[kept], ldv[kept], hdv[kept], min_intervals, rounding)

    return list(map(trimmed, emissions, ols_splits(emissions, ldv, hdv, min_intervals, rounding)))


def share_regression_splits(
    emissions: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> list[ClassSplit]:
    """Fit each interval's fleet factor on the two classes' shares (Klose et al. 2009, eq. 6).

    This is `ols` divided by the total count, so a quiet hour weighs as much as a busy one.
    """
    used = np.flatnonzero(ldv + hdv > 0)
    ldv, hdv = ldv[used], hdv[used]
    screening = screen(ldv, hdv, min_intervals, rounding)
    if not screening.passed:
        return [screening.result] * len(emissions)
    factors, shares = emissions.take(used, axis=1) / (ldv + hdv), (np.array([ldv, hdv]) / (ldv + hdv)).T
    moments = solve_moments(factors, shares, shares)
    if moments is None:
        return [screening.refuse("not_identifiable")] * len(emissions)
    return screening.report_each(moments.classical(), factors, moments.residuals)


def _model_a(screening: Screening, signals: FloatArray, design: FloatArray) -> list[ClassSplit]:
    """The design has each class's n / d, and may have a constant after them."""
    moments = solve_moments(signals, design, design)
    if moments is None:
        return [screening.refuse("not_identifiable")] * len(signals)
    results = screening.report_each(moments.classical(), signals, moments.residuals)
    return with_constants(results, moments.values[:, 2], signals) if design.shape[1] > 2 else results


def _model_b(
    screening: Screening, signals: FloatArray, design: FloatArray, previous: FloatArray
) -> list[ClassSplit]:
    """Model A's design, and each signal's own previous values.

    Both series are fitted on the design that all signals share. f is then the slope of one's residuals on
    the other's (Frisch and Waugh), which gives what a fit of each signal's whole design would.
    """
    now, before = (solve_moments(series, design, design) for series in (signals, previous))
    if now is None or before is None:
        return [screening.refuse("not_identifiable")] * len(signals)
    squares = np.vecdot(before.residuals, before.residuals)
    is_distinct = squares > SINGULAR**2 * np.vecdot(previous, previous)
    squares = np.where(is_distinct, squares, 1)
    carried = np.vecdot(now.residuals, before.residuals) / squares
    values = now.values - carried[:, None] * before.values
    residuals = now.residuals - carried[:, None] * before.residuals
    freedom = len(design) - design.shape[1] - 1
    of_carried = before.values[:, :, None] * before.values[:, None] / squares[:, None, None]
    variance = np.vecdot(residuals, residuals) / freedom
    scatter = Scatter(variance[:, None, None] * (now.weights.T @ now.weights + of_carried), freedom)
    results = screening.report_each(Fit(values, (scatter,), "least_squares"), signals, residuals)
    if design.shape[1] > 2:
        results = with_constants(results, values[:, 2], signals)
    return [
        replace(result, autoregressive_share=share)
        if distinct and result.status == "ok"
        else screening.refuse("not_identifiable")
        for result, share, distinct in zip(results, carried.tolist(), is_distinct, strict=True)
    ]


def apart_splits(
    sample: Sample, min_intervals: int, rounding: float, *, with_constant: bool, with_previous: bool
) -> list[ClassSplit]:
    """Fit dc = EF_ldv n_ldv / d + EF_hdv n_hdv / d + f dc(t - 1) + C (APART, eqs. 4 and 5).

    Model A has no f. Model B leaves out the intervals that have no dc one interval earlier, and its factors
    are those of fresh emission, without what f carries over.
    """
    signals, exposures = sample.signals, sample.exposures.T
    columns = np.array([*exposures, np.ones(len(sample.ldv))]) if with_constant else exposures
    min_intervals = max(min_intervals, len(columns) + with_previous + 1)
    if not with_previous:
        screening = screen(sample.ldv, sample.hdv, min_intervals, rounding)
        return (
            _model_a(screening, signals, columns.T) if screening.passed else [screening.result] * len(signals)
        )
    previous = np.atleast_2d(sample.previous)
    results = [ClassSplit("too_few_intervals", 0, None)] * len(signals)
    for series, times in with_same_gaps(np.isfinite(previous)):
        screening = screen(sample.ldv[times], sample.hdv[times], min_intervals, rounding)
        found = [screening.result] * len(series)
        if screening.passed:
            now, before = (cells(matrix, series, times) for matrix in (signals, previous))
            found = _model_b(screening, now, columns.take(times, axis=1).T, before)
        for at, result in zip(series, found, strict=True):
            results[at] = result
    return results


def _subsets(share: FloatArray, limits: SubsetLimits | None) -> tuple[BoolArray, BoolArray]:
    """The intervals of low and of high heavy share. One without traffic has a share of NaN."""
    share = share.round(9)  # No last digit may part equal shares, or take one past a limit.
    if limits:
        return share < limits[0], share > limits[1]
    lower, upper = np.percentile(share[~np.isnan(share)], SUBSET_PERCENTILES)
    low, high = share <= lower, share >= upper
    if lower < upper:
        return low, high
    # Most intervals have one share. They join the subset that has fewer without them.
    below, above = share < lower, share > upper
    return (low, above) if below.sum() <= above.sum() else (below, high)


def two_subsets_splits(
    emissions: FloatArray,
    ldv: FloatArray,
    hdv: FloatArray,
    min_intervals: int,
    rounding: float = 0,
    limits: SubsetLimits | None = None,
) -> list[ClassSplit]:
    """Solve mean emission = EF_ldv mean n_ldv + EF_hdv mean n_hdv in two subsets (Nickel et al., eqs. 4, 5).

    The subsets are the lowest and the highest quarter of the heavy share or, as in the paper, the shares
    beyond two `limits`. Only their intervals count towards `min_intervals`, and with `limits` each subset
    needs half of that. The paper gives no 95 % interval: this one is a jackknife over intervals.
    """
    whole = screen(ldv, hdv, min_intervals, rounding)
    if not whole.passed:
        return [whole.result] * len(emissions)
    total = ldv + hdv
    low, high = _subsets(np.divide(hdv, total, out=np.full(len(total), np.nan), where=total > 0), limits)
    used = np.flatnonzero(low | high)
    emissions, ldv, hdv = emissions.take(used, axis=1), ldv[used], hdv[used]
    subsets = screen(ldv, hdv, min_intervals, rounding)
    if limits and 2 * min(low.sum(), high.sum()) < max(min_intervals, 3):
        return [subsets.refuse("too_few_intervals")] * len(emissions)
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
