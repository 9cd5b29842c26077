"""Light- and heavy-duty emission factors as the papers estimate them, from the selected intervals.

Their 95 % intervals assume that the intervals' errors are independent.
"""

from dataclasses import replace

import numpy as np

from python_udfs.estimators.class_split import ClassSplit, screen
from python_udfs.estimators.linear_fits import Fit, FloatArray, Scatter, least_squares, solve_moments
from python_udfs.estimators.sample import Sample

TRIM_PERCENTILES = (3, 97)
SUBSET_PERCENTILES = (25, 75)
_EXACT = 1e-10  # Smaller residuals, as a tracer's own, are rounding: that must not choose the intervals.


def ols(
    emission: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> ClassSplit:
    """Fit emission = EF_ldv n_ldv + EF_hdv n_hdv with no constant (Wang et al. 2009, eq. 5)."""
    screening = screen(ldv, hdv, min_intervals, rounding)
    if not screening.passed:
        return screening.result

    from statsmodels.regression.linear_model import OLS  # Slow to import.

    counts = np.column_stack([ldv, hdv])
    lengths = np.linalg.norm(counts, axis=0)
    found = OLS(emission, counts / lengths, hasconst=False).fit()
    scatter = Scatter(found.cov_params() / np.outer(lengths, lengths), found.df_resid)
    return screening.report(Fit(found.params / lengths, (scatter,), "least_squares"), emission, found.resid)


def trimmed_ols(
    emission: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> ClassSplit:
    """`ols`, fitted again without residuals outside the 3rd to 97th percentile (Imhof et al. 2005, 4.1)."""
    first = ols(emission, ldv, hdv, min_intervals, rounding)
    if first.ldv is None or first.hdv is None:
        return first
    residuals = emission - first.ldv * ldv - first.hdv * hdv
    if np.abs(residuals).max() <= _EXACT * np.abs(emission).max():
        return first
    lowest, highest = np.percentile(residuals, TRIM_PERCENTILES)
    kept = (residuals >= lowest) & (residuals <= highest)
    return ols(emission[kept], ldv[kept], hdv[kept], min_intervals, rounding)


def apart_model(
    sample: Sample, min_intervals: int, rounding: float, *, with_constant: bool, with_previous: bool
) -> ClassSplit:
    """Fit dc = EF_ldv n_ldv / d + EF_hdv n_hdv / d + f dc(t - 1) + C (APART, eqs. 4 and 5).

    Model A has no f. Model B leaves out the intervals that have no dc one interval earlier, and its factors
    are those of fresh emission, without what f carries over.
    """
    if with_previous:
        sample = sample.where(np.isfinite(sample.previous))
    screening = screen(sample.ldv, sample.hdv, min_intervals, rounding)
    if not screening.passed:
        return screening.result
    columns = [sample.exposures]
    if with_previous:
        columns.append(sample.previous)
    if with_constant:
        columns.append(np.ones_like(sample.signal))
    design = np.column_stack(columns)
    if len(design) <= design.shape[1]:
        return screening.refuse("too_few_intervals")
    fit = least_squares(sample.signal, design)
    if fit is None:
        return screening.refuse("not_identifiable")
    result = screening.report(fit, sample.signal, sample.signal - design @ fit.values)
    if result.status != "ok":
        return result
    constant, mean = float(fit.values[-1]), float(sample.signal.mean())
    return replace(
        result,
        constant=constant if with_constant else None,
        autoregressive_share=float(fit.values[2]) if with_previous else None,
        unexplained_fraction=constant / mean if with_constant and mean > 0 else None,
    )


def two_subsets(
    emission: FloatArray, ldv: FloatArray, hdv: FloatArray, min_intervals: int, rounding: float = 0
) -> ClassSplit:
    """Solve mean emission = EF_ldv mean n_ldv + EF_hdv mean n_hdv in two subsets (Nickel et al., eqs. 4, 5).

    The subsets are the lowest and the highest quarter of the heavy share, and only their intervals count
    towards `min_intervals`. The paper gives no 95 % interval: this one is a jackknife over intervals.
    """
    whole = screen(ldv, hdv, min_intervals, rounding)
    if not whole.passed:
        return whole.result
    total = ldv + hdv
    share = np.divide(hdv, total, out=np.full(len(total), np.nan), where=total > 0)
    lower, upper = np.percentile(share[total > 0], SUBSET_PERCENTILES)
    low, high = share <= lower, share >= upper
    if lower == upper:  # Most intervals have one share. They join the subset that has fewer without them.
        below, above = share < lower, share > upper
        low, high = (low, above) if below.sum() <= above.sum() else (below, high)
    used = low | high
    subsets = screen(ldv[used], hdv[used], min_intervals, rounding)
    if not subsets.passed:
        return subsets.result
    membership = np.column_stack([low, high])[used].astype(float)
    moments = solve_moments(emission[used], np.column_stack([ldv, hdv])[used], membership)
    if moments is None:
        return subsets.refuse("not_identifiable")
    scatter = moments.jackknife_by_row()
    fit = Fit(moments.values, (scatter,), "jackknife") if scatter else Fit(moments.values)
    screening = replace(subsets, condition=max(whole.condition, subsets.condition))
    return screening.report(fit, emission[used], moments.residuals)
