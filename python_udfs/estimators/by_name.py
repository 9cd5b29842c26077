"""The light/heavy estimators by name. docs/choosing-a-method.md compares them."""

from python_udfs.estimators.class_split import ClassSplit
from python_udfs.estimators.instrumental import instrumental
from python_udfs.estimators.regression import apart_model, ols, trimmed_ols, two_subsets
from python_udfs.estimators.sample import Sample

__all__ = ["ESTIMATORS", "ClassSplit", "Sample", "split"]

ESTIMATORS = ("instrumental", "ols", "trimmed_ols", "model_a", "model_b", "two_subsets")
_ON_EMISSION = {"ols": ols, "trimmed_ols": trimmed_ols, "two_subsets": two_subsets}


def split(
    estimator: str, sample: Sample, min_intervals: int, rounding: float, with_constant: bool
) -> ClassSplit:
    """The factors of light and heavy vehicles. Only `instrumental` uses the intervals that are not selected.

    `rounding` is the scatter that whole-number counts give the heavy flow. `with_constant` concerns
    `instrumental`, `model_a` and `model_b`.
    """
    if estimator not in ESTIMATORS:
        raise ValueError(f"There is no estimator {estimator!r}. Use one of {', '.join(ESTIMATORS)}.")
    if estimator == "instrumental":
        return instrumental(sample, min_intervals, rounding, with_constant=with_constant)
    kept = sample.clear
    if estimator in _ON_EMISSION:
        return _ON_EMISSION[estimator](
            kept.signal / kept.inverse, kept.ldv, kept.hdv, min_intervals, rounding
        )
    return apart_model(
        kept, min_intervals, rounding, with_constant=with_constant, with_previous=estimator == "model_b"
    )
