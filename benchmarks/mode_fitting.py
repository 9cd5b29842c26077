"""Speed and accuracy of the lognormal mode fit.

    python benchmarks/mode_fitting.py [--data FOLDER]

FOLDER holds campaigns/birmingham_baqs_smps_xact, and has the folder `reference` beside it.
"""

import argparse
import time
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from python_udfs.arrays import FloatArray
from python_udfs.modes.fitting import SIGMA_RANGE, ModeFit, fit_modes
from python_udfs.modes.model import MEDIAN, Problem
from python_udfs.modes.selection import best_fits
from python_udfs.modes.solver import COST_TOLERANCE, MAX_ITERATIONS, STEP_TOLERANCE, Solution, solve
from python_udfs.modes.weights import relative_weights

DIAMETER_NM = np.geomspace(8, 800, 64)
N_SPECTRA = 200
NOISES = ("none", "relative", "counting", "absolute", "correlated", "ripple")
REFERENCE_DIAMETERS_NM = np.array([18.0, 50.0, 160.0])


def simulate(n_modes: int, noise: str) -> tuple[FloatArray, FloatArray]:
    """Spectra of nucleation, Aitken or accumulation modes, and their true (number, diameter, sigma)."""
    rng = np.random.default_rng([n_modes, NOISES.index(noise)])
    shape = (N_SPECTRA, 3)
    truth = np.stack(
        [
            rng.lognormal(np.log([10000, 6000, 1500]), 0.4, shape),
            rng.uniform([14, 50, 170], [24, 80, 260], shape),
            rng.uniform(1.35, 1.75, shape),
        ],
        axis=2,
    )
    truth = np.array([modes[np.sort(rng.permutation(3)[:n_modes])] for modes in truth])
    number, median, sigma = truth.transpose(2, 0, 1)[..., None]
    z = np.log(DIAMETER_NM / median) / np.log(sigma)
    clean = (number / (np.sqrt(2 * np.pi) * np.log10(sigma)) * np.exp(-z * z / 2)).sum(axis=1)

    peak = clean.max(axis=1, keepdims=True)
    bins = np.arange(len(DIAMETER_NM))
    lag = np.abs(bins[:, None] - bins)
    size, correlation = {
        "none": (0 * clean, lag == 0),
        "relative": (0.05 * clean, lag == 0),
        "counting": (0.02 * np.sqrt(clean * peak), lag == 0),
        "absolute": (0.02 * peak, lag == 0),
        "correlated": (0.03 * clean, 0.8**lag),
        "ripple": (0.03 * clean, np.exp(-((lag / 6) ** 2))),
    }[noise]
    return clean + size * rng.multivariate_normal(0 * bins, correlation, N_SPECTRA), truth


def scipy_fit(
    x: FloatArray, y: FloatArray, weights: FloatArray, start: FloatArray, lower: FloatArray, upper: FloatArray
) -> tuple[FloatArray, float, bool]:
    def residuals(p: FloatArray) -> FloatArray:
        z = (x - p[1::3, None]) / p[2::3, None]
        return np.asarray((np.exp(p[::3, None] - 0.5 * z * z).sum(axis=0) - y) * weights)

    def jacobian(p: FloatArray) -> FloatArray:
        z = (x - p[1::3, None]) / p[2::3, None]
        rows = np.empty((len(p), len(x)))
        rows[::3] = np.exp(p[::3, None] - 0.5 * z * z) * weights
        rows[1::3] = rows[::3] * z / p[2::3, None]
        rows[2::3] = rows[1::3] * z
        return rows.T

    fit = least_squares(
        residuals,
        start.ravel(),
        jacobian,
        bounds=(lower.ravel(), upper.ravel()),
        ftol=COST_TOLERANCE,
        xtol=STEP_TOLERANCE,
        max_nfev=MAX_ITERATIONS,
    )
    return fit.x.reshape(start.shape), 2 * fit.cost, fit.success


def scipy_loop(problem: Problem, start: FloatArray) -> Solution:
    rows = zip(problem.values, problem.weights, start, *problem.bounds(start.shape[1]), strict=True)
    fits = [scipy_fit(problem.ln_diameter, *row) for row in rows]
    return Solution(*(np.array(column) for column in zip(*fits, strict=True)))


def diameters_found(found_nm: FloatArray, true_nm: FloatArray) -> bool:
    return len(found_nm) == len(true_nm) and bool((np.abs(np.sort(found_nm) / true_nm - 1) <= 0.1).all())


def diameters(fit: ModeFit) -> FloatArray:
    return np.array([mode.diameter_nm for mode in fit.modes])


def report_speed() -> None:
    """The whole of `fit_modes` against scipy's time on the same starts, weights and bounds alone."""
    spectra, truth = simulate(3, "relative")
    x, values = np.log(DIAMETER_NM), spectra / spectra.max(axis=1, keepdims=True)
    problem = Problem(x, values, relative_weights(x, values, np.isfinite(values)), SIGMA_RANGE)
    posed = []

    def recording(part: Problem, start: FloatArray, useful_cost: FloatArray) -> Solution:
        posed.append((part, start))
        return solve(part, start, useful_cost)

    batch = best_fits(problem, 3, recording)[-1]
    began = time.perf_counter()
    fit_modes(DIAMETER_NM, spectra, 3)
    batch_s = time.perf_counter() - began
    began = time.perf_counter()
    loop = [scipy_loop(*arguments) for arguments in posed][-1]
    loop_s = time.perf_counter() - began

    best = loop.cost.reshape(-1, N_SPECTRA).argmin(axis=0) * N_SPECTRA + np.arange(N_SPECTRA)
    print(f"{N_SPECTRA} simulated spectra of 3 modes, {sum(len(start) for _, start in posed)} starts")
    for name, seconds, parameters in (
        ("fit_modes", batch_s, batch.parameters),
        ("scipy loop", loop_s, loop.parameters[best]),
    ):
        found = sum(map(diameters_found, np.exp(parameters[..., MEDIAN]), truth[..., 1]))
        print(f"  {name:10} {seconds:6.2f} s, all diameters within 10 % in {found}")
    ratio = batch.cost / loop.cost[best]
    print(f"  cost over 0.1 % above scipy's in {(ratio > 1.001).sum()}, below in {(ratio < 0.999).sum()}")
    print(f"  {loop_s / batch_s:.1f} times as fast")


def report_accuracy() -> None:
    print(f"\nSimulated spectra, {N_SPECTRA} each of 1, 2 and 3 modes, in %")
    print(f"  {'noise':10} {'number right':>14} {'too many':>14} {'diameters':>14} {'within 1.96 se':>14}")
    for noise in NOISES:
        shares = []
        for n_modes in (1, 2, 3):
            spectra, truth = simulate(n_modes, noise)
            chosen = np.array([len(fit.modes) for fit in fit_modes(DIAMETER_NM, spectra)])
            fits = fit_modes(DIAMETER_NM, spectra, n_modes)
            found = np.array([[(m.number, m.diameter_nm, m.sigma) for m in fit.modes] for fit in fits])
            errors = [[(m.number_se, m.diameter_se_nm, m.sigma_se) for m in fit.modes] for fit in fits]
            shares.append(
                [
                    np.mean(chosen == n_modes),
                    np.mean(chosen > n_modes),
                    np.mean(list(map(diameters_found, found[..., 1], truth[..., 1]))),
                    np.mean(np.abs(found - truth) <= 1.96 * np.array(errors, dtype=float)),
                ]
            )
        columns = ["/".join(f"{100 * share:.0f}" for share in column) for column in np.transpose(shares)]
        print(f"  {noise:10}", *(f"{column:>14}" for column in columns[: 3 if noise == "none" else 4]))


def report_reference(path: Path) -> None:
    table = pd.read_csv(path, index_col="seed")
    print(f"\n{len(table)} reference spectra (simulated)")
    for n_modes in (3, None):
        fits = fit_modes(table.columns.to_numpy(dtype=float), table.to_numpy(), n_modes)
        found = sum(diameters_found(diameters(fit), REFERENCE_DIAMETERS_NM) for fit in fits)
        counts = dict(Counter(len(fit.modes) for fit in fits))
        print(f"  n_modes={n_modes}: all three diameters within 10 % in {found}; modes {counts}")


def report_birmingham(folder: Path) -> None:
    table = pd.concat(pd.read_csv(path) for path in sorted(folder.glob("*.csv"))).filter(regex="^dN_dLogDp_")
    diameter_nm = np.array([float(name.removeprefix("dN_dLogDp_")) for name in table.columns])
    live = (diameter_nm > 10) & (diameter_nm < 800)
    spectra = table.loc[:, live].dropna(how="all").to_numpy()
    print(f"\n{len(spectra)} Birmingham spectra (measured)")
    for n_modes in (3, None):
        began = time.perf_counter()
        fits = fit_modes(diameter_nm[live], spectra, n_modes)
        seconds = time.perf_counter() - began
        rms = 100 * np.percentile(
            [fit.relative_rms for fit in fits if fit.relative_rms is not None], [50, 95]
        )
        r_squared = np.percentile([fit.r_squared for fit in fits if fit.r_squared is not None], [50, 5])
        flags = Counter(mode.flag for fit in fits for mode in fit.modes)
        flagged = np.mean([any(mode.flag for mode in fit.modes) for fit in fits])
        print(f"  n_modes={n_modes}: {seconds:.1f} s, {dict(Counter(fit.status for fit in fits))}")
        print(f"    modes per spectrum {dict(sorted(Counter(len(fit.modes) for fit in fits).items()))}")
        print(f"    relative RMS: median {rms[0]:.1f} %, 95th percentile {rms[1]:.1f} %")
        print(f"    R2: median {r_squared[0]:.4f}, 5th percentile {r_squared[1]:.4f}")
        for flag in ("outside_range", "on_bound"):
            print(f"    modes {flag}: {flags[flag] / flags.total():.1%}")
        print(f"    spectra with a flagged mode: {flagged:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, metavar="FOLDER")
    data = parser.parse_args().data
    report_speed()
    report_accuracy()
    if data:
        report_reference(data.resolve().parent / "reference" / "lognormal_bench_spectra.csv")
        report_birmingham(data / "campaigns" / "birmingham_baqs_smps_xact" / "smps")


if __name__ == "__main__":
    main()
