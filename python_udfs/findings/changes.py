"""A run of days whose factor differs from that of the others, and whether a fault or the traffic made it.

Real emission rises and falls with the traffic within the run, whereas an offset stays the same by day and by
night. A wrong unit or gain follows the traffic too, but begins at once, and moves a series that real
emission leaves alone: the tracer's increment, or the quantity's background.
"""

from dataclasses import replace

import numpy as np

from python_udfs.arrays import BoolArray, FloatArray
from python_udfs.findings.record import Fault, Record
from python_udfs.findings.scales import change_of_scale, lost_tracer, tracer_unit
from python_udfs.findings.zeros import change_of_zero, drift

_FEWEST_DAYS = 3  # In the run, and outside it.
_MOST_LIMITS = 400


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
    return np.isin(np.arange(n), np.arange(first[best], last[best]))


def _misfit(residuals: FloatArray, sizes: FloatArray, shape: FloatArray) -> float:
    """The sum of squares of the days' mean residuals about a constant plus this shape."""
    centred = shape - np.average(shape, weights=sizes)
    fitted = (residuals.sum() / sizes.sum()) + centred * (centred @ residuals) / (sizes @ centred**2)
    return float(sizes @ (residuals / sizes - fitted) ** 2)


def _deviant_run(mixed: Record) -> tuple[BoolArray, bool]:
    """The days that deviate most, and whether a line fits the days better than that run does."""
    residuals = mixed.daily_sums(mixed.increment - mixed.factor * mixed.exposure)
    sizes, days = mixed.day_sizes.astype(float), mixed.day[mixed.day_starts]
    in_run = _most_deviant_days(residuals, sizes)
    if (in_run[0] or in_run[-1]) and sizes @ in_run > sizes.sum() / 2:
        in_run = ~in_run
    return in_run, _misfit(residuals, sizes, days) < _misfit(residuals, sizes, in_run.astype(float))


def change(record: Record, mix: FloatArray, units: tuple[float, float]) -> Fault | None:
    """A step, a drift or a change of unit.

    `mix` is each interval's factor, as its heavy share makes it, over the mean. `units` are the ug/m3 per
    ppb of the quantity and the tracer, or NaN.
    """
    if len(record.day_starts) < 3 * _FEWEST_DAYS or not np.isfinite(record.factor):
        return None
    mixed = replace(record, exposure=record.exposure * mix)
    in_run, is_gradual = _deviant_run(mixed)
    spoilt, has_tracer = record.each_interval(in_run), np.isfinite(record.tracer_increment).all()
    if not is_gradual and (found := change_of_scale(mixed, in_run, units)):
        return found
    if has_tracer and (found := lost_tracer(mixed, spoilt) or tracer_unit(record, units[1])):
        return found
    found = change_of_zero(mixed, spoilt)
    return drift(record, mixed, is_worst_first=bool(found.spoilt[0])) if found and is_gradual else found
