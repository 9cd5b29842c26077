"""Random points to start the descent from."""

from collections.abc import Sequence

import numpy as np

from python_udfs.arrays import FloatArray


def random_starts(
    x: FloatArray, u: FloatArray, n_factors: int, seeds: Sequence[np.random.SeedSequence]
) -> tuple[FloatArray, FloatArray]:
    """G and F for each seed, on the scale of each species, so that no result depends on a unit."""
    n_samples, n_species = x.shape
    typical = np.average(np.abs(x), axis=0, weights=1 / u)
    generators = [np.random.default_rng(seed) for seed in seeds]
    g = np.array([generator.exponential(size=(n_factors, n_samples)) for generator in generators])
    shares = np.array([generator.dirichlet(np.ones(n_factors), n_species).T for generator in generators])
    return g, shares * typical


def further_starts(
    x: FloatArray, u: FloatArray, g: FloatArray, f: FloatArray, seed: np.random.SeedSequence
) -> tuple[FloatArray, FloatArray]:
    """Two starts per factor: half are the given G and F with shaken profiles, and half are fresh.

    Shaking finds a better minimum nearby, and only a fresh start leaves a wide basin.
    """
    p = len(f)
    all_g, all_f = random_starts(x, u, p, seed.spawn(2 * p))
    all_g[:p] = g
    all_f[:p] = (f + all_f[:p]) * np.random.default_rng(seed).lognormal(size=(p, *f.shape)) / 3
    return all_g, all_f
