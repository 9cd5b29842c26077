"""Single intervals and days that lie far from their neighbours.

They are judged by the residual, increment - factor x exposure, against its scatter in the same weeks. So a
dusty spring, in which every day scatters widely, has no outliers.
"""

import numpy as np
from scipy.ndimage import median_filter

from python_udfs.arrays import BoolArray, FloatArray
from python_udfs.findings.record import Fault, Record, scatter

FAR = 6.0  # In standard deviations.
_FAR_FOR_DAYS = 9.0  # Days are few, so their scatter is less well known.
_NEIGHBOURS = 7  # A running median of so many passes over up to three wild values in a row.
_BLOCK = 168
_FEWEST = 14
_FEWEST_DAYS = 7
_FEWEST_CHECKS = 5
_SHORTEST_CYCLE_S = 6 * 3600


def _smooth(values: FloatArray, size: int = _NEIGHBOURS) -> FloatArray:
    return np.asarray(median_filter(values, size, mode="mirror"))


def _residuals(increment: FloatArray, exposure: FloatArray, hdv_share: FloatArray) -> FloatArray:
    """About a factor that is a line in the heavy share, through the medians of its outer fifths."""
    clear = exposure > max(np.median(exposure) / 3, 0)
    if not clear.any():
        return increment
    factors, shares = increment[clear] / exposure[clear], hdv_share[clear]
    low, high = np.quantile(shares, [0.2, 0.8])
    (first, at_first), (last, at_last) = (
        (np.median(factors[part]), np.median(shares[part])) for part in (shares <= low, shares >= high)
    )
    slope = (last - first) / (at_last - at_first) if at_last > 1.2 * at_first else 0.0
    factor = np.median(factors - slope * shares) + slope * np.minimum(hdv_share, shares.max())
    return np.asarray(increment - factor * exposure)


def _scales(residuals: FloatArray, increment: FloatArray, exposure: FloatArray, block: int) -> FloatArray:
    """The scatter nearby, or of the whole if that is larger, and more where the levels are high."""
    block = min(block, len(residuals))
    whole = residuals[: len(residuals) // block * block].reshape(-1, block)
    nearby = np.repeat(np.append(scatter(whole), scatter(residuals[-block:])), block)[: len(residuals)]
    # Noise-free data would make an outlier of any rounding.
    least = max(float(scatter(residuals)), 0.01 * np.median(np.abs(increment)), 1e-300)
    levels = (_smooth(np.abs(values)) for values in (increment, exposure))
    rises = [level / max(level.mean(), 1e-300) for level in levels]
    return np.asarray(np.maximum(nearby, least) * np.maximum(np.maximum(*rises), 1))


def deviations(record: Record) -> FloatArray:
    """How far each interval's residual lies from those of its neighbours, in standard deviations."""
    if len(record) < _FEWEST:
        return np.zeros(len(record))
    increment, exposure = record.increment, record.exposure
    residuals = _residuals(increment, exposure, record.hdv_share)
    return (residuals - _smooth(residuals)) / _scales(residuals, increment, exposure, _BLOCK)


def _outlying(check_name: str, record: Record, spoilt: BoolArray, cycle_s: float | None = None) -> Fault:
    """The suspect is the series that departs most, as a share of its usual increment."""
    departures = {}
    for role, own in record.stations.items():
        increment = record.tracer_increment if role.startswith("tracer") else record.increment
        usual = np.median(own[~spoilt]) if check_name == "dominant_day" else _smooth(own)[spoilt]
        departures[role] = np.abs(own[spoilt] - usual).sum() / max(np.abs(increment[~spoilt]).mean(), 1e-300)
    suspect = max(departures, key=departures.__getitem__, default=None)
    own = record.increment if suspect is None else record.stations[suspect]
    return Fault(
        check_name, spoilt, suspect, float(own[spoilt].mean()), cycle_s or float(own[~spoilt].mean())
    )


def span_checks(record: Record, deviation: FloatArray) -> Fault | None:
    """Outliers that come back at a fixed step. `size` is the suspect's mean then, and `reference` the step
    in seconds."""
    if np.median(record.end_s - record.start_s) >= _SHORTEST_CYCLE_S:  # What recurs in samples is the week.
        return None
    times = record.start_s[np.abs(deviation) > FAR / 2]
    steps = np.concatenate([times[lag:] - times[:-lag] for lag in (1, 2, 3)])
    cycles, counts = np.unique(steps[steps >= _SHORTEST_CYCLE_S], return_counts=True)
    best, found = 0.0, None
    for cycle in cycles[np.argsort(-counts, kind="stable")[:3]]:
        phase = np.unique(record.start_s % cycle, return_inverse=True)[1]
        n = np.bincount(phase)
        typical = np.abs(np.bincount(phase, np.clip(deviation, -FAR / 2, FAR / 2))) / n
        is_check = (n >= _FEWEST_CHECKS) & (typical > FAR / 3)
        strength = float(np.sum((n * typical**2)[is_check]))
        if strength > 1.05 * best and not is_check[phase].all():  # A multiple of the step has no more.
            best, found = strength, (is_check[phase], float(cycle))
    return _outlying("span_checks", record, *found) if found else None


def spikes(record: Record, deviation: FloatArray) -> Fault | None:
    """Outliers of up to three intervals. `size` is the suspect's mean then, and `reference` otherwise."""
    spoilt = np.abs(deviation) > FAR
    return _outlying("spikes", record, spoilt) if spoilt.any() and not spoilt.all() else None


def dominant_day(record: Record) -> Fault | None:
    """The day, or two days running, that weigh most among those far from the days around them."""
    if len(record.day_starts) < _FEWEST_DAYS:
        return None
    increment, exposure = record.daily_means(record.increment), record.daily_means(record.exposure)
    share = record.daily_sums(record.hdv) / record.daily_sums(record.vehicles)
    residuals = _residuals(increment, exposure, share)
    excess = residuals - _smooth(residuals)
    # A day with few intervals scatters more.
    deviation = excess / _scales(residuals, increment, exposure, 2 * _FEWEST_DAYS)
    deviation *= np.sqrt(np.minimum(record.day_sizes / np.median(record.day_sizes), 1))
    weights = np.where(np.abs(deviation) > _FAR_FOR_DAYS, np.abs(excess) * record.day_sizes, 0)
    if not weights.any():
        return None
    days, worst = record.day[record.day_starts], weights.argmax()
    spoilt = (np.abs(days - days[worst]) <= 1) & (deviation * np.sign(excess[worst]) > FAR / 2)
    return _outlying("dominant_day", record, record.each_interval(spoilt))
