"""Every estimate of a site's quantities: as the study has them, and again with one thing changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from python_udfs.arrays import FloatArray, IntArray, cells, with_same_gaps
from python_udfs.estimators.by_name import splits
from python_udfs.estimators.class_split import ClassSplit
from python_udfs.estimators.fleet import FleetFactor, means, medians, ratios_of_sums
from python_udfs.estimators.sample import Sample

MORE_LORRIES = 0.1
_AVERAGES = {"mean": means, "median": medians}


@dataclass(frozen=True)
class Intervals:
    """What a site's quantities share, in time order."""

    position: FloatArray  # Number of the interval on the site's gapless grid.
    day: FloatArray
    ldv: FloatArray  # Vehicles per hour.
    hdv: FloatArray
    exposure: FloatArray  # n / d. NaN where the interval is not usable.
    is_selected: FloatArray  # 1 or 0.
    is_clear: FloatArray  # 1 where nothing but the NOx threshold can keep it from being selected.
    nox_increment: FloatArray
    hdv_share_of_tracer: FloatArray  # NaN without a tracer.

    def at(self, times: IntArray) -> "Intervals":
        return Intervals(*(values.take(times) for values in vars(self).values()))

    def with_more_lorries(self) -> "Intervals":
        """More lorries also raise a tracer's assumed emission, and so the dilution."""
        traffic, tracer = (
            1 + MORE_LORRIES * x for x in (self.hdv_share, np.nan_to_num(self.hdv_share_of_tracer))
        )
        return replace(self, hdv=(1 + MORE_LORRIES) * self.hdv, exposure=self.exposure * traffic / tracer)

    @property
    def hdv_share(self) -> FloatArray:
        return self.hdv / (self.ldv + self.hdv)

    def sample(self, signals: FloatArray, previous: FloatArray) -> Sample:
        inverse = self.exposure / (self.ldv + self.hdv)
        return Sample(
            signals, inverse, self.ldv, self.hdv, self.is_selected, self.day, self.position, previous
        )


class Estimate(NamedTuple):
    series: int  # From 0.
    variant: str
    estimator: str
    result: FleetFactor | ClassSplit


def _variants(
    study: Intervals, thresholds: Sequence[float], class_estimators: Sequence[str]
) -> Iterator[tuple[str, Intervals, list[str]]]:
    """Each variant with its estimators. The defaults use no threshold, and only they need other counts."""
    yield "study", study, [*_AVERAGES, "ratio_of_sums", *class_estimators]
    of_selected = [*_AVERAGES, *(name for name in class_estimators if name != "instrumental")]
    for threshold in thresholds:
        is_selected = study.is_clear * (study.nox_increment > threshold)
        yield f"threshold {threshold:g}", replace(study, is_selected=is_selected), of_selected
    yield "more_lorries", study.with_more_lorries(), ["ratio_of_sums", "instrumental"]


def _estimates(
    estimator: str,
    sample: Sample,
    exposure: FloatArray,
    hdv_share: FloatArray,
    settings: tuple[int, float, bool],
) -> Sequence[FleetFactor | ClassSplit]:
    """A result for each signal, or none at all for an average of no intervals."""
    if estimator == "ratio_of_sums":
        return ratios_of_sums(sample.signals, exposure, hdv_share, sample.day)
    if estimator not in _AVERAGES:
        return splits(estimator, sample, *settings)
    chosen = np.flatnonzero(sample.selected > 0)
    factors = sample.signals.take(chosen, axis=1) / exposure[chosen]
    return _AVERAGES[estimator](factors, hdv_share[chosen]) if len(chosen) else []


def estimate_factors(
    intervals: Intervals,
    increments: FloatArray,
    scales: FloatArray,
    n_varied: int,
    thresholds: Sequence[float],
    class_estimators: Sequence[str],
    settings: tuple[int, float, bool],
) -> Iterator[Estimate]:
    """The estimates for each row of `increments`, whose signal is the increment times its scale.

    Only the first `n_varied` rows get other variants than 'study'. `settings` are the last three of `splits`.
    """
    present = ~np.isnan(increments) & ~np.isnan(intervals.exposure) & ~np.isnan(scales)[:, None]
    for series, times in with_same_gaps(present):
        study = intervals.at(times)
        signals, previous = (
            cells(increments, series, at) * scales[series, None] for at in (times, times - 1)
        )
        previous[:, intervals.position[times - 1] != study.position - 1] = np.nan
        share = study.hdv_share
        for variant, varied, estimators in _variants(study, thresholds, class_estimators):
            n = len(series) if variant == "study" else np.count_nonzero(series < n_varied)
            if not n:
                break
            sample = varied.sample(signals[:n], previous[:n])
            for estimator in estimators:
                results = _estimates(estimator, sample, varied.exposure, share, settings)
                for at, result in zip(series.tolist(), results, strict=False):
                    yield Estimate(at, variant, estimator, result)
