"""Every estimate of a site's quantities: as the study has them, and again with one thing changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from python_udfs.arrays import FloatArray, IntArray, cells, with_same_gaps
from python_udfs.estimators.by_name import split
from python_udfs.estimators.class_split import ClassSplit
from python_udfs.estimators.fleet import FleetFactor, means, medians, ratios_of_sums
from python_udfs.estimators.sample import Sample

MORE_LORRIES = 0.1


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

    def sample(self, signal: FloatArray, previous: FloatArray) -> Sample:
        inverse = self.exposure / (self.ldv + self.hdv)
        return Sample(
            signal, inverse, self.ldv, self.hdv, self.is_selected, self.day, self.position, previous
        )


class Estimate(NamedTuple):
    series: int  # From 0.
    variant: str
    estimator: str
    result: FleetFactor | ClassSplit


def estimate_factors(
    intervals: Intervals,
    increments: FloatArray,
    scales: FloatArray,
    n_varied: int,
    thresholds: Sequence[float],
    class_estimators: Sequence[str],
    settings: tuple[int, float, bool],
) -> Iterator[Estimate]:
    """The signal is increment x scale. Only the first `n_varied` series get the variants."""
    present = ~np.isnan(increments) & ~np.isnan(intervals.exposure) & ~np.isnan(scales)[:, None]
    for series, times in with_same_gaps(present):
        own = intervals.at(times)
        signals = cells(increments, series, times) * scales[series, None]
        previous = cells(increments, series, times - 1) * scales[series, None]
        previous[:, intervals.position[times - 1] != own.position - 1] = np.nan
        share = own.hdv_share
        variants = {"study": (own, ["mean", "median", "ratio_of_sums", *class_estimators])}
        others = ["mean", "median", *(name for name in class_estimators if name != "instrumental")]
        for threshold in thresholds:
            passed = own.is_clear * (own.nox_increment > threshold)
            variants[f"threshold {threshold:g}"] = replace(own, is_selected=passed), others
        variants["more_lorries"] = own.with_more_lorries(), ["ratio_of_sums", "instrumental"]
        for variant, (x, estimators) in variants.items():
            n = len(series) if variant == "study" else np.count_nonzero(series < n_varied)
            chosen = np.flatnonzero(x.is_selected > 0)
            samples = [x.sample(*one) for one in zip(signals[:n], previous[:n], strict=True)]
            for estimator in estimators if n else ():
                results: Sequence[FleetFactor | ClassSplit]
                if estimator == "ratio_of_sums":
                    results = ratios_of_sums(signals[:n], x.exposure, share, x.day)
                elif estimator in ("mean", "median"):
                    if not len(chosen):
                        continue
                    factors = signals[:n].take(chosen, axis=1) / x.exposure[chosen]
                    results = (means if estimator == "mean" else medians)(factors, share[chosen])
                else:
                    results = [split(estimator, sample, *settings) for sample in samples]
                for at, result in zip(series[:n].tolist(), results, strict=True):
                    yield Estimate(at, variant, estimator, result)
