"""How far the assumptions of the default light/heavy split hold."""

import math
from dataclasses import dataclass, replace

import numpy as np
from statsmodels.stats.diagnostic import het_breuschpagan
from statsmodels.stats.stattools import jarque_bera
from statsmodels.tsa.stattools import levinson_durbin

from python_udfs.analyses.autocorrelation import lagged_products
from python_udfs.arrays import FloatArray
from python_udfs.estimators.class_split import condition_index
from python_udfs.estimators.instrumental import clustered_fit, first_stage_f, instrumental, moments_of
from python_udfs.estimators.linear_fits import NEGLIGIBLE
from python_udfs.estimators.sample import Sample

N_LAGS = 24
MIN_PAIRS = 3
ECHO_STEP = 1.001


@dataclass(frozen=True)
class Diagnostics:
    """What is undefined is None, or NaN in a list. An exact fit has no residuals to describe.

    The tests of normality and heteroscedasticity assume independent residuals, and reject too often
    when `acf` is high. The default interval assumes neither normality nor equal variance.
    """

    acf: list[float]  # Of the residuals, at lags 1 to 24 by the clock.
    pacf: list[float]
    normality_p: float | None  # Jarque and Bera.
    skewness: float | None
    excess_kurtosis: float | None
    heteroscedasticity_p: float | None
    condition_index: float
    first_stage_f: float | None
    tracer_echo: float | None
    offset: float | None  # In the signal's unit.
    offset_p: float | None


def autocorrelation(values: FloatArray, position: FloatArray) -> FloatArray:
    """Mean product of the deviations that lie 1 to 24 intervals apart, over their variance."""
    # A gap longer than the last lag is shortened, which changes no pair.
    slots = np.minimum(np.diff(position, prepend=position[0]), N_LAGS + 1).cumsum()
    acf, pairs = lagged_products(slots, values, N_LAGS)
    return np.where(pairs >= MIN_PAIRS, np.clip(acf, -1, 1), np.nan)[1:]


def partial_autocorrelation(acf: FloatArray) -> FloatArray:
    """By Durbin and Levinson's recursion. NaN from the first lag at which no process could have this ACF."""
    with np.errstate(all="ignore"):
        partial = levinson_durbin(np.append(1, acf), len(acf), isacov=True)[2][1:]
    return np.where(np.logical_and.accumulate(np.abs(partial) < 1), partial, np.nan)


def heteroscedasticity_p(residuals: FloatArray, fitted: FloatArray) -> float | None:
    """Koenker's form of the Breusch-Pagan test: n R2 of the squared residuals on the fitted values."""
    scaled = residuals / residuals.std()
    if not (_varies(scaled**2, scaled**2) and _varies(fitted, fitted)):
        return None
    design = np.column_stack([np.ones(len(fitted)), (fitted - fitted.mean()) / fitted.std()])
    return float(het_breuschpagan(scaled, design)[1])


def tracer_echo(sample: Sample, tracer_ratio: float) -> float | None:
    """d ln(EF_hdv / EF_ldv) / d ln(tracer_ratio), by refitting, and cut to the range 0 to 1.

    At 1, a tracer ratio that is 10 % too high makes the result's ratio at least 10 % too high. None unless
    the two factors have the same sign.
    """
    ratios = []
    for step in (ECHO_STEP, 1 / ECHO_STEP):
        assumed, moved = (sample.ldv + tracer_ratio * by * sample.hdv for by in (1, step))
        change = np.divide(assumed, moved, out=np.ones_like(moved), where=moved > 0)
        moments = moments_of(replace(sample, inverse=sample.inverse * change))
        if moments is None or not moments.values.prod() > 0:
            return None
        ratios.append(moments.values[1] / moments.values[0])
    return min(max(math.log(ratios[0] / ratios[1]) / (2 * math.log(ECHO_STEP)), 0.0), 1.0)


def standing_offset(sample: Sample) -> tuple[float | None, float | None]:
    """The signal left at zero traffic and its p-value: a constant, added to the fit and to its instruments.

    An offset a in the quantity and b in the tracer give about a - b EF / EF_tracer. So either is noticed,
    and in the combination that biases the factors, but the two cannot be told apart.
    """
    moments = moments_of(sample, with_constant=True)
    if moments is None:
        return None, None
    offset = float(moments.values[2])
    if abs(offset) <= NEGLIGIBLE * np.abs(sample.signal).max():
        return 0.0, 1.0
    return offset, clustered_fit(moments, sample.day).p_value(2)


def _varies(values: FloatArray, scale: FloatArray) -> bool:
    return bool(values.std() > NEGLIGIBLE * np.abs(scale).max())


def diagnose(sample: Sample, min_intervals: int, tracer_ratio: float | None) -> Diagnostics | None:
    """Diagnostics of `instrumental`, or None if it has no fit.

    `tracer_ratio` is the assumed heavy-to-light ratio of the tracer's factors, and None without a tracer.
    """
    fit = instrumental(sample, min_intervals)
    if fit.ldv is None or fit.hdv is None:
        return None
    fitted = sample.exposures @ np.array([fit.ldv, fit.hdv])
    residuals = sample.signal - fitted
    strength = first_stage_f(sample)
    offset, offset_p = standing_offset(sample)
    found = Diagnostics(
        acf=[math.nan] * N_LAGS,
        pacf=[math.nan] * N_LAGS,
        normality_p=None,
        skewness=None,
        excess_kurtosis=None,
        heteroscedasticity_p=None,
        condition_index=condition_index(sample.counts),
        first_stage_f=strength if math.isfinite(strength) else None,
        tracer_echo=None if tracer_ratio is None else tracer_echo(sample, tracer_ratio),
        offset=offset,
        offset_p=offset_p,
    )
    if not _varies(residuals, sample.signal):
        return found
    acf = autocorrelation(residuals, sample.position)
    _, normality_p, skewness, kurtosis = map(
        float, jarque_bera((residuals - residuals.mean()) / residuals.std())
    )
    return replace(
        found,
        acf=acf.tolist(),
        pacf=partial_autocorrelation(acf).tolist(),
        normality_p=normality_p,
        skewness=skewness,
        excess_kurtosis=kurtosis - 3,
        heteroscedasticity_p=heteroscedasticity_p(residuals, fitted),
    )
