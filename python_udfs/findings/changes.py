"""A run of days whose factor differs from that of the others, and whether a fault or the traffic made it.

Real emission rises and falls with the traffic within the run, whereas an offset stays the same by day and by
night. A wrong unit or gain follows the traffic too, but begins at once, and moves a series that real
emission leaves alone: the tracer's increment, or the quantity's background.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import stdtrit

from python_udfs.arrays import BoolArray, FloatArray
from python_udfs.estimators.linear_fits import serial_widening, solve_moments
from python_udfs.findings.record import Fault, Record
from python_udfs.findings.weather import expected, weather_classes

SIGNIFICANCE = 0.01
_FEWEST_DAYS = 3  # In the run, and outside it.
_MOST_LIMITS = 400
_EDGE_DAYS = 7
_LEVEL_DAYS = 28
_LEAST_JUMP = np.log(1.25)


def typical_traffic(record: Record) -> FloatArray:
    """What the increment should follow, free of the stations' noise: the count or, where that is constant,
    the mean exposure at the same hour on the other days."""
    if record.vehicles.std() > 0.05 * record.vehicles.mean():
        return record.vehicles
    hours = record.hour_of_week
    n, total = np.bincount(hours)[hours], np.bincount(hours, record.exposure)[hours]
    return np.where(n > 1, (total - record.exposure) / np.maximum(n - 1, 1), record.exposure.mean())


def _most_deviant_days(residuals: FloatArray, sizes: FloatArray) -> BoolArray:
    """The run whose mean residual differs most from that of the other days, for its length."""
    n = len(sizes)
    limits = np.unique(np.linspace(0, n, min(n + 1, _MOST_LIMITS)).round().astype(int))
    first, last = (limits[at] for at in np.triu_indices(len(limits), 1))
    allowed = (last - first >= _FEWEST_DAYS) & (last - first <= n - _FEWEST_DAYS)
    # A run that leaves a day or two at an end is a step, which those days do not contradict.
    allowed &= ((first == 0) | (first >= _FEWEST_DAYS)) & ((last == n) | (last <= n - _FEWEST_DAYS))
    first, last = first[allowed], last[allowed]
    totals, shares = (np.append(0, np.cumsum(x)) for x in (residuals, sizes / sizes.sum()))
    share = shares[last] - shares[first]
    best = np.argmax((totals[last] - totals[first] - share * totals[-1]) ** 2 / (share * (1 - share)))
    return (np.arange(n) >= first[best]) & (np.arange(n) < last[best])


@dataclass(frozen=True)
class _Offset:
    """The increment that a part of the record has without traffic, with its variance."""

    value: float
    variance: float
    n_days: int


def _offset(part: Record, traffic: FloatArray, contrast: float) -> _Offset:
    """From how the residual follows the traffic. `contrast` is cov(traffic, exposure) / mean exposure."""
    factor = part.increment.sum() / (part.exposure.sum() or np.nan)
    residuals = part.increment - factor * part.exposure
    # The second term is the scatter that the factor's own error adds.
    lever = traffic - traffic @ part.exposure / (part.exposure.sum() or np.nan)
    scores = part.daily_sums(lever * residuals) / -contrast / len(part)
    n = len(scores)
    return _Offset(float(scores.sum()), float(scores.var(ddof=1) * n), n)


def _is_significant(one: _Offset, other: _Offset) -> bool:
    """Welch's test."""
    variance = one.variance + other.variance
    if not variance > 0:
        return False
    freedom = 1 / sum((x.variance / variance) ** 2 / (x.n_days - 1) for x in (one, other))
    return bool(abs(one.value - other.value) > stdtrit(freedom, 1 - SIGNIFICANCE / 2) * np.sqrt(variance))


def _misfit(residuals: FloatArray, sizes: FloatArray, shape: FloatArray) -> float:
    """The sum of squares of the days' mean residuals about a constant plus this shape."""
    centred = shape - np.average(shape, weights=sizes)
    fitted = (residuals.sum() / sizes.sum()) + centred * (centred @ residuals) / (sizes @ centred**2)
    return float(sizes @ (residuals / sizes - fitted) ** 2)


def _near_edges(in_run: BoolArray, n_days: int) -> BoolArray:
    edges = np.flatnonzero(np.diff(in_run)) + 0.5
    return np.asarray(np.abs(np.arange(len(in_run))[:, None] - edges).min(axis=1) < n_days)


def _jump(record: Record, values: FloatArray, per: FloatArray, in_run: BoolArray, n_days: int) -> FloatArray:
    """ln of sum(values) / sum(per) in the run over that outside it, near its edges, and its error."""
    near, logs, variance = _near_edges(in_run, n_days), [], 0.0
    for days in (in_run & near, ~in_run & near):
        top, bottom = record.daily_sums(values)[days], record.daily_sums(per)[days]
        if not (top.sum() > 0 and bottom.sum() > 0):
            return np.full(2, np.nan)
        scores = top / top.sum() - bottom / bottom.sum()
        logs.append(np.log(top.sum() / bottom.sum()))
        variance += scores @ scores * len(scores) / (len(scores) - 1) * serial_widening(scores) ** 2
    return np.array([logs[0] - logs[1], np.sqrt(variance)])


def _change_of_scale(record: Record, in_run: BoolArray, units: tuple[float, float]) -> Fault | None:
    """`size` is the suspect's scale in the run, over that outside it."""
    overall, _ = _jump(record, record.increment, record.exposure, in_run, len(in_run))
    at_edges, error = _jump(record, record.increment, record.exposure, in_run, _EDGE_DAYS)
    if not (abs(overall) > _LEAST_JUMP and at_edges / overall > 0.6 and abs(at_edges) > 3 * error):
        return None
    suspects = {"both_stations": (record.background, np.ones(len(record)), overall, units[0])}
    if np.isfinite(record.tracer_increment).all():
        suspects = {"tracer": (record.exposure, record.vehicles, -overall, units[1])} | suspects
    is_long = in_run.sum() >= _EDGE_DAYS
    for suspect, (values, scale, needed, unit) in suspects.items():
        if not values.sum() > 0:
            continue
        usual = expected(values, scale, weather_classes(record))
        moved, error = _jump(record, values, usual, in_run, _LEVEL_DAYS)
        is_unit = is_long and abs(abs(needed) - abs(np.log(unit))) < 0.2
        # Weather that the wind does not tell moves these levels too. A unit's own ratio needs less evidence.
        if moved / needed > 0.5 and (is_unit or abs(moved) > 2.5 * error):
            name = "unit_change" if is_unit else "step"
            return Fault(name, record.each_interval(in_run), suspect, float(np.exp(needed)))
    return None


def _lost_tracer(record: Record, spoilt: BoolArray) -> Fault | None:
    """A tracer's increment that all but vanishes, where no ratio to it is stable, while the quantity's stays.
    `size` is the share of it that is left."""
    for part in (spoilt, ~spoilt):
        (exposure, increment), others = (
            np.array([record.exposure[at].sum(), record.increment[at].sum()]) / record.vehicles[at].sum()
            for at in (part, ~part)
        )
        if others.min() > 0 and exposure < others[0] / 3 and increment > others[1] * 2 / 3:
            return Fault("step", part, "tracer", float(exposure / others[0]))
    return None


def _drift(record: Record, mixed: Record, *, is_worst_first: bool) -> Fault:
    """An offset that grows evenly from the sound end, fitted to daily sums. `size` is its whole change."""
    elapsed = (record.day - record.day[0]) / np.ptp(record.day)
    shape = 1 - elapsed if is_worst_first else elapsed
    design = np.array([record.daily_sums(x) for x in (mixed.exposure, shape)]).T
    instruments = np.array([record.daily_sums(x) for x in (np.ones(len(record)), shape)]).T
    fit = solve_moments(record.daily_sums(record.increment), design, instruments)
    worst = 0.0 if fit is None else float(fit.values[1])
    mended = replace(record, increment=record.increment - worst * shape)
    everywhere = np.ones(len(record), dtype=bool)
    return Fault("drift", everywhere, None, -worst if is_worst_first else worst, mended=mended)


def change(record: Record, mix: FloatArray, units: tuple[float, float]) -> Fault | None:
    """A step, a drift or a change of unit. Without a suspect, `size` is the offset that it adds.

    `mix` is each interval's factor, as its heavy share makes it, over the mean. `units` are the ug/m3 per
    ppb of the quantity and the tracer, or NaN.
    """
    if len(record.day_starts) < 3 * _FEWEST_DAYS or not np.isfinite(record.factor):
        return None
    mixed = replace(record, exposure=record.exposure * mix)
    residuals = record.daily_sums(mixed.increment - mixed.factor * mixed.exposure)
    sizes, days = record.day_sizes * 1.0, record.day[record.day_starts]
    in_run = _most_deviant_days(residuals, sizes)
    is_step = in_run[0] or in_run[-1]
    if is_step and sizes @ in_run > sizes.sum() / 2:
        in_run = ~in_run
    is_gradual = _misfit(residuals, sizes, days) < _misfit(residuals, sizes, in_run * 1.0)
    if not is_gradual and (found := _change_of_scale(mixed, in_run, units)):
        return found

    traffic, spoilt = typical_traffic(record), record.each_interval(in_run)
    if np.isfinite(record.tracer_increment).all() and (found := _lost_tracer(mixed, spoilt)):
        return found
    contrast = float((traffic - traffic.mean()) @ mixed.exposure / mixed.exposure.sum())
    if not contrast > 0.02 * traffic.std():
        return None
    run, rest = mixed.where(spoilt), mixed.where(~spoilt)
    within, outside = _offset(run, traffic[spoilt], contrast), _offset(rest, traffic[~spoilt], contrast)
    if is_step and abs(outside.value) > abs(within.value):
        run, rest, within, outside, spoilt = rest, run, outside, within, ~spoilt
    excess = float(np.mean(run.increment - rest.factor * run.exposure))
    is_offset = excess != 0 and (within.value - outside.value) / excess > 0.5
    # Beside days with little offset of their own, it is enough that the run has one.
    stands_alone = abs(outside.value) < abs(within.value) / 3 and _is_significant(within, _Offset(0, 0, 2))
    is_significant = stands_alone or _is_significant(within, outside)
    if not (is_offset and is_significant and abs(within.value) > abs(outside.value)):
        return None
    if not is_gradual:
        return Fault("step", spoilt, None, excess)
    return _drift(record, mixed, is_worst_first=bool(spoilt[0]))
