"""Kerbline's PMF beside EPA PMF's own, for roadside filter samples from Nima Road, Accra.

    python benchmarks/pmf_accra.py [--data FOLDER]

FOLDER holds pmf/accra_nima_road_epa_pmf_outputs. Only EPA PMF's outputs are published, so the input is
rebuilt from them: X = G F + residuals, and u = residual / scaled residual.
"""

import argparse
import csv
from itertools import takewhile
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment

from ingest.tables.epa_pmf import FloatArray
from python_udfs import pmf
from python_udfs.pmf.solution import species_shares
from warehouse.terminal import table


def block(path: Path, title: str) -> list[list[str]]:
    """The rows of the first table under a title, without its header."""
    lines = path.read_text(encoding="latin-1").splitlines()
    first = next(i for i, line in enumerate(lines) if line.startswith(title)) + 3
    return list(takewhile(lambda row: bool(row and row[0]), csv.reader(lines[first:])))


def numbers(rows: list[list[str]], width: int) -> FloatArray:
    return np.array([row[2 : 2 + width] for row in rows], dtype=float)


def r(a: FloatArray, b: FloatArray) -> float:
    return float(np.corrcoef(a, b)[0, 1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    folder = parser.parse_args().data / "pmf" / "accra_nima_road_epa_pmf_outputs"
    profile_rows = block(folder / "TFsH_profiles.csv", "Factor Profiles (conc.")
    species = [row[1] for row in profile_rows]
    f = numbers(profile_rows, 4).T
    g = numbers(block(folder / "TFsH_contributions.csv", "Factor Contributions (avg"), 4)
    residuals = numbers(block(folder / "TFsH_residuals.csv", "Residuals"), len(species))
    scaled = numbers(block(folder / "TFsH_residuals.csv", "Scaled Residuals"), len(species))
    x = g @ f + residuals
    # A scaled residual has three decimals. Near zero it gives no u, so the species' usual u / x stands in.
    u = residuals / np.where(np.abs(scaled) >= 0.005, scaled, np.nan)
    print(f"{np.isnan(u).sum()} of {u.size} uncertainties cannot be rebuilt.")
    u = np.where(np.isnan(u), x * np.nanmedian(u / x, axis=0), u)

    inputs = block(folder / "TFsH_diagnostics.csv", "**** Input Data Statistics")
    tripled = np.array([3 if row[1] == "Weak" else 1 for row in inputs])
    theirs = np.array([float(row[2]) for row in inputs])
    ours = pmf.prepare(x, u / tripled).signal_to_noise
    print(f"S/N differs from EPA PMF's by {np.abs(ours - theirs).max():.2f} at most.")

    solution = pmf.solve(x, u, 4)
    distance = np.abs(x - g @ f) / u
    q_robust = (distance * np.minimum(distance, 4)).sum()
    print(f"EPA PMF:  Q(true) {(distance**2).sum():.1f}, Q(robust) {q_robust:.1f}")
    print(f"Kerbline: Q(true) {solution.q_true:.1f}, Q(robust) {solution.q_robust:.1f}")
    print(f"{100 * (g < 0).mean():.0f} % of EPA PMF's contributions are negative.\n")

    agreement = np.corrcoef(g.T, solution.contributions.T)[:4, 4:]
    labels = pmf.suggest_labels(species, solution.profiles)
    rows = [
        [
            str(k + 1),
            labels[own],
            f"{r(f[k, 1:], solution.profiles[own, 1:]):.3f}",
            f"{r(species_shares(f)[k], species_shares(solution.profiles)[own]):.3f}",
            f"{agreement[k, own]:.3f}",
            f"{f[k, 0]:.1f}",
            f"{solution.profiles[own, 0]:.1f}",
        ]
        for k, own in zip(*linear_sum_assignment(-agreement), strict=True)
    ]
    header = [
        "EPA factor",
        "label",
        "r profile, no mass",
        "r shares",
        "r contributions",
        "EPA mass",
        "our mass",
    ]
    print(table(header, rows, right=range(2, 7)))


if __name__ == "__main__":
    main()
