"""Samples with known factors, for the tests of the estimators and their diagnostics."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st
from scipy.signal import lfilter

from python_udfs.estimators.by_name import Sample

LIGHT, HEAVY = 30.0, 400.0


def with_signal(sample, signal):
    follows = np.diff(sample.position, prepend=-9) == 1
    return replace(sample, signal=signal, previous=np.where(follows, np.roll(signal, 1), np.nan))


def planted(n=480, seed=0, noise=0.0, persistence=0.0, tracer_noise=0.0):
    """Hourly intervals. The mean signal is about 1.5e5, and the mean of 1 / d is 2."""
    rng = np.random.default_rng(seed)
    ldv, hdv, inverse = rng.uniform(200, 2000, n), rng.uniform(0, 200, n), rng.uniform(1, 3, n)
    signal = (
        inverse * (LIGHT * ldv + HEAVY * hdv)
        + noise * lfilter([1], [1, -persistence], rng.normal(size=n + 1))[1:]
    )
    inverse = inverse + tracer_noise * rng.normal(size=n)
    position = np.arange(n, dtype=float)
    sample = Sample(signal, inverse, ldv, hdv, (inverse > 1.2) * 1.0, position // 24, position, signal)
    return with_signal(sample, signal)


@st.composite
def awkward_samples(draw):
    """Short, gappy samples in which any column may be zero, constant, a single spike or of any size."""
    n = draw(st.sampled_from([0, 1, 2, 3, 4, 5, 8, 24, 100]))
    rng = np.random.default_rng(draw(st.integers(0, 1000)))

    def column(lowest=0):
        varied = rng.uniform(lowest, 2, n)
        return draw(
            st.sampled_from(
                [varied] * 4 + [varied.round(), np.ones(n), np.zeros(n), (np.arange(n) == 1) * 1.0]
            )
        )

    sizes = st.sampled_from([1e-6, 1.0, 1e18])
    ldv, hdv, inverse = (
        1000 * column(),
        100 * column(),
        column(draw(st.sampled_from([-2, 0.5]))) * draw(sizes),
    )
    signal = draw(st.sampled_from([column(-1), inverse * (ldv + 9 * hdv), inverse * ldv])) * draw(sizes)
    position = np.cumsum(rng.integers(1, draw(st.sampled_from([2, 4, 500])), n)).astype(float)
    return with_signal(
        Sample(signal, inverse, ldv, hdv, (inverse > 0) * 1.0, position // 24, position, signal), signal
    )
