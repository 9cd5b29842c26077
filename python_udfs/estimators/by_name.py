"""The light/heavy estimators by name. docs/choosing-a-method.md compares them."""

from python_udfs.estimators.class_split import ClassSplit
from python_udfs.estimators.instrumental import instrumental_splits
from python_udfs.estimators.regression import apart_splits, ols_splits, trimmed_ols_splits, two_subsets_splits
from python_udfs.estimators.sample import Sample

__all__ = ["ESTIMATORS", "ClassSplit", "Sample", "split", "splits"]

ESTIMATORS = ("instrumental", "ols", "trimmed_ols", "model_a", "model_b", "two_subsets")
_ON_EMISSION = {"ols": ols_splits, "trimmed_ols": trimmed_ols_splits, "two_subsets": two_subsets_splits}


def splits(
    estimator: str, sample: Sample, min_intervals: int, rounding: float, with_constant: bool
) -> list[ClassSplit]:
    """Each signal's light and heavy factor. Only `instrumental` uses the intervals that are not selected.

    `rounding` is the scatter that whole-number counts give the heavy flow. `with_constant` concerns
    `instrumental`, `model_a` and `model_b`.
    """
    if estimator not in ESTIMATORS:
        raise ValueError(f"There is no estimator {estimator!r}. Use one of {', '.join(ESTIMATORS)}.")
    if estimator == "instrumental":
        return instrumental_splits(sample, min_intervals, rounding, with_constant=with_constant)
    kept = sample.clear
    if estimator in _ON_EMISSION:
        return _ON_EMISSION[estimator](
            kept.signals / kept.inverse, kept.ldv, kept.hdv, min_intervals, rounding
        )
    return apart_splits(
        kept, min_intervals, rounding, with_constant=with_constant, with_previous=estimator == "model_b"
    )


def split(
    estimator: str, sample: Sample, min_intervals: int, rounding: float, with_constant: bool
) -> ClassSplit:
    """`splits` for one quantity."""
    return splits(estimator, sample, min_intervals, rounding, with_constant)[0]
