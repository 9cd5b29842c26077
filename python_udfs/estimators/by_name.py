"""The light/heavy estimators by name. docs/choosing-a-method.md compares them."""

import numpy as np

from python_udfs.estimators.class_split import ClassSplit
from python_udfs.estimators.instrumental import instrumental_splits
from python_udfs.estimators.offset import fit_offsets
from python_udfs.estimators.regression import (
    SubsetLimits,
    apart_splits,
    ols_splits,
    share_regression_splits,
    trimmed_ols_splits,
    two_subsets_splits,
)
from python_udfs.estimators.sample import Sample

__all__ = ["ESTIMATORS", "ClassSplit", "Sample", "split", "splits"]

ESTIMATORS = (
    "instrumental",
    "instrumental_constant",
    "ols",
    "trimmed_ols",
    "share_regression",
    "model_a",
    "model_a_constant",
    "model_b",
    "model_b_constant",
    "two_subsets",
)
WITHOUT_THRESHOLD = ("instrumental", "instrumental_constant")
_ON_EMISSION = {
    "ols": ols_splits,
    "trimmed_ols": trimmed_ols_splits,
    "share_regression": share_regression_splits,
}


def splits(
    estimator: str,
    sample: Sample,
    min_intervals: int,
    rounding: float,
    with_constant: bool,
    subset_limits: SubsetLimits | None = None,
) -> list[ClassSplit]:
    """Each signal's light and heavy factor. Those WITHOUT_THRESHOLD also use the intervals not selected.

    `rounding` is the scatter that whole-number counts give the heavy flow. `with_constant` concerns
    `instrumental`, `model_a` and `model_b`, and `subset_limits` concerns `two_subsets`.
    """
    if estimator not in ESTIMATORS:
        raise ValueError(f"There is no estimator {estimator!r}. Use one of {', '.join(ESTIMATORS)}.")
    if estimator == "instrumental":
        return instrumental_splits(sample, min_intervals, rounding, with_constant=with_constant)
    if estimator == "instrumental_constant":
        total = sample.ldv + sample.hdv
        share = np.divide(sample.hdv, total, out=np.zeros(len(total)), where=total > 0)
        return [
            fit.split for fit in fit_offsets(sample, sample.inverse * total, share, min_intervals, rounding)
        ]
    kept = sample.clear
    if estimator in _ON_EMISSION:
        return _ON_EMISSION[estimator](kept.emissions, kept.ldv, kept.hdv, min_intervals, rounding)
    if estimator == "two_subsets":
        return two_subsets_splits(kept.emissions, kept.ldv, kept.hdv, min_intervals, rounding, subset_limits)
    return apart_splits(
        kept,
        min_intervals,
        rounding,
        with_constant=with_constant or estimator.endswith("_constant"),
        with_previous=estimator.startswith("model_b"),
    )


def split(
    estimator: str, sample: Sample, min_intervals: int, rounding: float, with_constant: bool
) -> ClassSplit:
    """`splits` for one quantity."""
    return splits(estimator, sample, min_intervals, rounding, with_constant)[0]
