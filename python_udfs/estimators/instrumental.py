"""The default light/heavy split, in which the counts are the instruments for the noisy n / d."""

from dataclasses import replace

import numpy as np

from python_udfs.arrays import FloatArray, IntArray
from python_udfs.estimators.class_split import ClassSplit, screen
from python_udfs.estimators.linear_fits import Fit, Moments, solve_moments
from python_udfs.estimators.sample import Sample
from python_udfs.quantiles import t_975

MIN_DAYS = 4
N_BLOCKS = 3
WEAK_F = 10.0


def clusters(day: FloatArray) -> tuple[IntArray, str]:
    """The first row of each cluster: days or, with fewer than four, thirds of the sample."""
    starts = np.flatnonzero(np.diff(day, prepend=-np.inf))
    if len(starts) >= MIN_DAYS:
        return starts, "clustered_by_day"
    return np.arange(N_BLOCKS) * len(day) // N_BLOCKS, "clustered_by_block"


def moments_of(sample: Sample, with_constant: bool = False) -> Moments | None:
    """The solved equations. A constant is its own instrument, and the third coefficient."""
    design, instruments = sample.exposures, sample.counts
    if with_constant:
        design, instruments = (np.array([*x.T, np.ones(len(x))]).T for x in (design, instruments))
    return solve_moments(sample.signal, design, instruments)


def clustered_fit(moments: Moments, day: FloatArray, combined: FloatArray | None = None) -> Fit:
    """The fit with a jackknife over clusters, or over intervals where that is wider.

    It has no limits if it rests on one cluster alone, as when all the lorries came on one day.
    With `combined`, its coefficients are `combined @ b`.
    """
    starts, method = clusters(day)
    by_cluster, by_row = moments.jackknife(starts, combined), moments.jackknife_by_row(combined)
    values = moments.values if combined is None else moments.values @ combined.T
    if by_cluster is None or by_row is None:
        return Fit(values)
    return Fit(values, (by_cluster, by_row), method)


def conditional_fs(
    exposures: FloatArray, counts: FloatArray, day: FloatArray, with_constant: bool
) -> list[float]:
    """How well the counts predict each of one or two columns of n / d, given the other.

    This is Sanderson and Windmeijer's conditional F, with the classical variance or with the clustered one
    where that is larger. The columns must have a fit. Infinite if the prediction is exact.
    """
    if with_constant:
        counts, exposures = counts - counts.mean(axis=0), exposures - exposures.mean(axis=0)
    basis = np.linalg.qr(counts / np.linalg.norm(counts, axis=0)).Q
    predicted = basis.T @ exposures
    errors = exposures - basis @ predicted
    starts, _ = clusters(day)
    k = exposures.shape[1]
    found = []
    for own in range(k):
        explained, error = predicted[:, own], errors[:, own]
        if k > 1:
            other = predicted[:, 1 - own]
            slope = explained @ other / (other @ other)
            explained, error = explained - slope * other, error - slope * errors[:, 1 - own]
        size = np.linalg.norm(explained)
        scores = np.add.reduceat(basis @ (explained / size) * error, starts)
        variance = max(
            error @ error / (len(error) - k - with_constant),
            scores @ scores * len(starts) / (len(starts) - 1),
        )
        found.append(float(size**2 / variance) if variance > 1e-24 * size**2 else np.inf)
    return found


def first_stage_f(sample: Sample, with_constant: bool = False) -> float:
    """The lower of the two classes' conditional F."""
    return min(conditional_fs(sample.exposures, sample.counts, sample.day, with_constant))


def has_traffic_signal(exposure: FloatArray) -> bool:
    """Whether the sum of n / d is clearly above zero. If it may be zero, a factor has no bounds."""
    if exposure.min() > 0:
        return True
    t = t_975(len(exposure) - 1)
    return t is not None and bool(exposure.mean() > t * exposure.std(ddof=1) / np.sqrt(len(exposure)))


def instrumental_splits(
    sample: Sample, min_intervals: int, rounding: float = 0, *, with_constant: bool = False
) -> list[ClassSplit]:
    """Solve sum n_k (dc - EF_ldv n_ldv / d - EF_hdv n_hdv / d) = 0 over every interval, for each class k.

    Noise in dc and in 1 / d is unrelated to the counts, so it averages out of both sums. An error in the
    counts does not. Nor does a standing offset between the stations, unless a constant takes it up.
    """
    signals = sample.signals
    screening = screen(sample.ldv, sample.hdv, min_intervals, rounding)
    if not screening.passed:
        return [screening.result] * len(signals)
    if not has_traffic_signal(sample.inverse * (sample.ldv + sample.hdv)):
        return [screening.refuse("no_traffic_signal")] * len(signals)
    moments = moments_of(replace(sample, signal=signals), with_constant)
    if moments is None:
        return [screening.refuse("not_identifiable")] * len(signals)
    results = screening.report_each(clustered_fit(moments, sample.day), signals, moments.residuals)
    status = "weak_instruments" if first_stage_f(sample, with_constant) < WEAK_F else "ok"
    return [
        replace(result, status=status, constant=values[2] if with_constant else None)
        if result.status == "ok"
        else result
        for result, values in zip(results, moments.values.tolist(), strict=True)
    ]


def instrumental(
    sample: Sample, min_intervals: int, rounding: float = 0, *, with_constant: bool = False
) -> ClassSplit:
    """`instrumental_splits` for one quantity."""
    return instrumental_splits(sample, min_intervals, rounding, with_constant=with_constant)[0]
