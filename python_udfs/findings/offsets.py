"""An increment that remains without traffic."""

from dataclasses import replace

import numpy as np

from python_udfs.estimators.offset import OffsetFit, fit_offset
from python_udfs.findings.record import SIGNIFICANCE, Fault, Record
from python_udfs.findings.zeros import typical_traffic

_LONGEST_S = 12 * 3600


def fit_with_constant(record: Record, rounding: float) -> OffsetFit | None:
    """`instrumental_constant` or, where the counts are constant, the same with the daily cycle for them."""
    sample, traffic = record.sample, typical_traffic(record)
    if np.array_equal(traffic, record.vehicles):
        return fit_offset(sample, record.exposure, record.hdv_share, 3, rounding)
    if not traffic.min() > 0:
        return None
    sample = replace(sample, inverse=record.exposure / traffic, ldv=traffic, hdv=0 * traffic)
    return fit_offset(sample, record.exposure, sample.hdv, 3, 0)


def standing_offset(record: Record, fit: OffsetFit | None) -> Fault | None:
    """`size` is the offset, and `reference` the mean increment.

    An offset a in the quantity and b in the tracer give about a - b EF / EF_tracer, so the two cannot be
    told apart. Daily samples have no night to compare with the day, and their weekends differ in much else.
    """
    if np.median(record.end_s - record.start_s) > _LONGEST_S:
        return None
    if fit is None or fit.status != "ok" or fit.constant is None or fit.p_value is None:
        return None
    if fit.p_value >= SIGNIFICANCE:
        return None
    mended = replace(record, increment=record.increment - fit.constant)
    everywhere = np.ones(len(record), dtype=bool)
    return Fault("standing_offset", everywhere, None, fit.constant, float(record.increment.mean()), mended)


def with_offset_in_tracer(record: Record, offset: Fault) -> Record:
    """The record with the tracer's increment moved by as much as would explain the same finding."""
    if offset.mended is None or not offset.mended.factor > 0:
        return record
    shift = record.tracer_increment.mean() * (record.factor / offset.mended.factor - 1)
    return replace(record, tracer_increment=record.tracer_increment + shift)
