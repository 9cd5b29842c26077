"""The part of a series that the time of day and the wind explain, as a product of factors."""

import numpy as np

from python_udfs.arrays import FloatArray, IntArray
from python_udfs.findings.record import Record

_SWEEPS = 4
_N_SPEEDS = 10


def weather_classes(record: Record, *others: FloatArray) -> list[IntArray]:
    """Each interval's class by hour, wind speed, wind sector and any other label. A gap is a class too."""
    speed, is_known = np.full(len(record), -1), ~np.isnan(record.wind_speed)
    if is_known.any():
        known = record.wind_speed[is_known]
        speed[is_known] = np.digitize(known, np.quantile(known, np.arange(1, _N_SPEEDS) / _N_SPEEDS))
    labels = (record.hour, speed, np.nan_to_num(record.wind_sector, nan=-1), *others)
    return [(label - label.min()).astype(np.intp) for label in labels if np.ptp(label)]


def expected(values: FloatArray, scale: FloatArray, classes: list[IntArray]) -> FloatArray:
    """`scale` times a factor for each class, such that every class has the values' sum, which is above zero.

    This is the quasi-Poisson fit, by iterative proportional fitting.
    """
    fitted: FloatArray = scale * values.sum() / scale.sum()
    totals = [np.maximum(np.bincount(labels, values), 1e-6 * values.mean()) for labels in classes]
    for _ in range(_SWEEPS):
        for labels, total in zip(classes, totals, strict=True):
            fitted *= (total / np.maximum(np.bincount(labels, fitted), 1e-300))[labels]
    return fitted
