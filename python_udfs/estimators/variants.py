"""Every estimate of a site's quantities: as the study has them, and again with one thing changed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from python_udfs.arrays import FloatArray, IntArray, cells, with_same_gaps
from python_udfs.estimators.by_name import WITHOUT_THRESHOLD, splits
from python_udfs.estimators.class_split import ClassSplit, screen
from python_udfs.estimators.fleet import FleetFactor, means, medians, ratios_of_sums
from python_udfs.estimators.offset import fit_offsets
from python_udfs.estimators.regression import SubsetLimits
from python_udfs.estimators.sample import Sample
from python_udfs.estimators.tracer_ratio import Refits, inverse_changes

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
    tracer_ratio: FloatArray  # Its heavy over its light factor.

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


class Settings(NamedTuple):
    """The last arguments of `splits`."""

    min_intervals: int
    rounding: float
    with_constant: bool
    subset_limits: SubsetLimits | None = None

    @property
    def fleet_estimator(self) -> str:
        """The recommended one."""
        return "instrumental_constant" if self.with_constant else "ratio_of_sums"


class Estimate(NamedTuple):
    series: int  # From 0.
    variant: str
    estimator: str
    result: FleetFactor | ClassSplit


def _variants(
    study: Intervals, thresholds: Sequence[float], class_estimators: Sequence[str], settings: Settings
) -> Iterator[tuple[str, Intervals, list[str]]]:
    """Each variant with its estimators. The defaults use no threshold, and only they need other counts."""
    yield "study", study, [*_AVERAGES, "ratio_of_sums", *class_estimators]
    of_selected = [*_AVERAGES, *(name for name in class_estimators if name not in WITHOUT_THRESHOLD)]
    for threshold in thresholds:
        is_selected = study.is_clear * (study.nox_increment > threshold)
        yield f"threshold {threshold:g}", replace(study, is_selected=is_selected), of_selected
    yield "more_lorries", study.with_more_lorries(), [settings.fleet_estimator, "instrumental"]


def _estimates(
    estimator: str, sample: Sample, exposure: FloatArray, hdv_share: FloatArray, settings: Settings
) -> Iterator[Sequence[FleetFactor | ClassSplit]]:
    """The fleet's results, the classes' or both, each with one per signal. An average needs an interval."""
    if estimator == "ratio_of_sums":
        yield ratios_of_sums(sample.signals, exposure, hdv_share, sample.day)
    elif estimator == "instrumental_constant":
        fits = fit_offsets(sample, exposure, hdv_share, settings.min_intervals, settings.rounding)
        yield [fit.of_fleet() for fit in fits]
        yield [fit.split for fit in fits]
    elif estimator not in _AVERAGES:
        yield splits(estimator, sample, *settings)
    elif len(chosen := np.flatnonzero(sample.selected > 0)):
        factors = sample.signals.take(chosen, axis=1) / exposure[chosen]
        yield _AVERAGES[estimator](factors, hdv_share[chosen])


def _with_other_tracer_ratios(
    study: Intervals, sample: Sample, mean_share: float, ratios: Sequence[float], settings: Settings
) -> Iterator[Estimate]:
    """The recommended estimators' values. Whether they may be given is for the study's own fit to say."""
    n = len(study.ldv)
    screening = screen(study.ldv, study.hdv, settings.min_intervals, settings.rounding)
    if screening.result.status == "too_few_intervals" or np.isnan(study.hdv_share_of_tracer).any():
        return
    refits = Refits(sample, has_split=screening.passed, with_constant=settings.with_constant)
    for variant, change in inverse_changes(study.hdv_share, study.tracer_ratio, mean_share, ratios):
        for at, (fleet, ldv, hdv) in enumerate(refits.factors(change).T.tolist()):
            of_fleet = FleetFactor(n, fleet, math.nan, math.nan, None, math.nan)
            yield Estimate(at, variant, settings.fleet_estimator, of_fleet)
            yield Estimate(at, variant, "instrumental", replace(screening.result, ldv=ldv, hdv=hdv))


def estimate_factors(
    intervals: Intervals,
    increments: FloatArray,
    scales: FloatArray,
    n_varied: int,
    thresholds: Sequence[float],
    tracer_ratios: Sequence[float],
    class_estimators: Sequence[str],
    settings: Settings,
) -> Iterator[Estimate]:
    """The estimates for each row of `increments`, whose signal is the increment times its scale.

    Only the first `n_varied` rows get other variants than 'study'.
    """
    usable = ~np.isnan(intervals.exposure)
    if not usable.any():
        return
    mean_share = float(intervals.hdv[usable].sum() / (intervals.ldv + intervals.hdv)[usable].sum())
    for series, times in with_same_gaps(~np.isnan(increments) & usable & ~np.isnan(scales)[:, None]):
        study = intervals.at(times)
        signals, previous = (
            cells(increments, series, at) * scales[series, None] for at in (times, times - 1)
        )
        previous[:, intervals.position[times - 1] != study.position - 1] = np.nan
        n_own = np.count_nonzero(series < n_varied)
        for variant, varied, estimators in _variants(study, thresholds, class_estimators, settings):
            n = len(series) if variant == "study" else n_own
            if not n:
                break
            sample, share = varied.sample(signals[:n], previous[:n]), varied.hdv_share
            for estimator in estimators:
                for results in _estimates(estimator, sample, varied.exposure, share, settings):
                    for at, result in zip(series.tolist(), results, strict=False):
                        yield Estimate(at, variant, estimator, result)
        if n_own:
            sample = study.sample(signals[:n_own], previous[:n_own])
            for found in _with_other_tracer_ratios(study, sample, mean_share, tracer_ratios, settings):
                yield found._replace(series=int(series[found.series]))
