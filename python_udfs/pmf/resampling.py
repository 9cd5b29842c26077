"""The block bootstrap of a solution, with each run's factors mapped to those of the base run."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from python_udfs.arrays import FloatArray
from python_udfs.pmf.descent import descend
from python_udfs.pmf.matching import correlations
from python_udfs.pmf.solution import Solution, best_of, checked
from python_udfs.pmf.starts import random_starts

_RANDOM_STARTS = 2  # Beside the base solution, from which alone every factor would look stable.


@dataclass(frozen=True)
class Bootstrap:
    """The profiles' statistics are factors by species, over the runs in which the factor was found."""

    mapped_share: FloatArray  # For each base factor, the share of runs that have it.
    unmapped_share: float  # Of all the runs' factors, the share that resembles no base factor.
    profile_p05: FloatArray
    profile_p50: FloatArray
    profile_p95: FloatArray
    profile_sd: FloatArray  # NaN with fewer than two runs.
    block_size: int = 1


def default_block_size(contributions: FloatArray) -> int:
    """(1.5 m)^(1/3) (2 r / (1 - r^2))^(2/3), the best circular block for a first-order autoregression.

    r is the contributions' mean correlation at lag one. A block is at most a tenth of the m samples.
    """
    m = len(contributions)
    r = float(np.clip(np.diag(correlations(contributions[1:], contributions[:-1])).mean(), 0, 0.99))
    size = float(np.cbrt(1.5 * m * (2 * r / (1 - r**2)) ** 2))
    return max(1, min(round(size), m // 10))


def _resampled_rows(m: int, block_size: int, generator: np.random.Generator) -> NDArray[np.int64]:
    firsts = generator.integers(m, size=-(-m // block_size))
    return ((firsts[:, None] + np.arange(block_size)) % m).ravel()[:m]


def _refit(
    x: FloatArray,
    u: FloatArray,
    base: Solution,
    rows: NDArray[np.int64],
    seed: np.random.SeedSequence,
    robust: bool,
) -> Solution:
    x, u = x[rows], u[rows]
    g, f = base.contributions[rows].T[None], base.profiles[None]
    if base.pull is not None:
        # The pull names each factor's place, which a random start would not know.
        pull = replace(base.pull, target=base.pull.target[:, rows])
        return best_of(x, u, descend(x, u, g, f, robust=robust, pull=pull), robust)
    more_g, more_f = random_starts(x, u, len(base.profiles), seed.spawn(_RANDOM_STARTS))
    minima = descend(x, u, np.concatenate([g, more_g]), np.concatenate([f, more_f]), robust=robust)
    return best_of(x, u, minima, robust)


def bootstrap(
    x: ArrayLike,
    u: ArrayLike,
    base: Solution,
    *,
    runs: int = 20,
    seed: int = 0,
    robust: bool = True,
    block_size: int | None = None,
    min_r: float = 0.6,
) -> Bootstrap:
    """Fit resamples made of blocks of consecutive samples, which must therefore be in time order.

    A run's factor maps to the base factor whose contributions it correlates with best, if r reaches `min_r`.
    Of two that map to one base factor the closer counts. Contributions have the mean 1 in each resample, so
    the profiles' spread includes the sampling error of a source's mean.
    """
    x, u = checked(x, u)
    if x.shape != (len(base.contributions), base.profiles.shape[1]):
        raise ValueError("the base solution is not one of these data")
    if block_size is None:
        block_size = default_block_size(base.contributions)
    if runs < 1 or not 1 <= block_size <= len(x) // 2:
        raise ValueError(
            "there must be at least one run, and a block must hold from 1 to half of the samples"
        )
    found: list[list[FloatArray]] = [[] for _ in base.profiles]
    n_unmapped = 0
    for run_seed in np.random.SeedSequence([seed, 1]).spawn(runs):
        rows = _resampled_rows(len(x), block_size, np.random.default_rng(run_seed))
        run = _refit(x, u, base, rows, run_seed, robust)
        r = correlations(run.contributions, base.contributions[rows])
        nearest, nearest_r = r.argmax(axis=1), r.max(axis=1)
        is_mapped = nearest_r >= min_r
        n_unmapped += int((~is_mapped).sum())
        for k in np.unique(nearest[is_mapped]):
            found[k].append(run.profiles[np.where(nearest == k, nearest_r, -np.inf).argmax()])

    p05, p50, p95, sd = np.full((4, *base.profiles.shape), np.nan)
    for k, profiles in enumerate(found):
        if profiles:
            p05[k], p50[k], p95[k] = np.percentile(profiles, [5, 50, 95], axis=0)
        if len(profiles) > 1:
            sd[k] = np.std(profiles, axis=0, ddof=1)
    mapped_share = np.array([len(profiles) / runs for profiles in found])
    return Bootstrap(mapped_share, n_unmapped / (runs * len(found)), p05, p50, p95, sd, block_size)
