"""Processor time and Q of PMF on EPA's two example data sets, beside those of ESAT.

    OMP_NUM_THREADS=1 python benchmarks/pmf_speed.py [--data FOLDER] [--esat PYTHON] [--seeds N]

FOLDER holds pmf/epa_pmf_examples. PYTHON is that of a separate environment with the package esat.
ESAT runs its compiled LS-NMF with its default settings. Every Q is worked out here, from G and F.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from ingest.tables.epa_pmf import FloatArray, read_pair
from python_udfs import pmf
from warehouse.terminal import table

N_FACTORS = 6
STARTS = 20
EXAMPLES = {
    "Baltimore": ("Dataset-Baltimore_con.txt", "Dataset-Baltimore_unc.txt", 17_820),
    "Baton Rouge": ("Dataset-BatonRouge-con.csv", "Dataset-BatonRouge-unc.csv", 64_290),
}
ESAT_SCRIPT = f"""
import sys, time
import numpy as np
from esat.model.sa import SA

data = np.load(sys.argv[1])
fits, seconds = [], 0.0
for seed in range({STARTS}):
    model = SA(data["x"], data["u"], factors={N_FACTORS}, method="ls-nmf", seed=seed, parallel=False)
    assert model.optimized, "ESAT's compiled solver did not load"
    model.initialize()
    began = time.process_time()
    model.train()
    seconds += time.process_time() - began
    fits.append(model.W.astype(float) @ model.H.astype(float))
np.savez(sys.argv[2], fits=fits, seconds=seconds)
"""


def q_true(x: FloatArray, u: FloatArray, fit: FloatArray) -> float:
    return float((((x - fit) / u) ** 2).sum())


def run_esat(python: Path, x: FloatArray, u: FloatArray) -> tuple[float, list[float]]:
    """The processor seconds of all starts, and the Q of each."""
    with tempfile.TemporaryDirectory() as folder:
        # ESAT 2025.0.1 misreads row-major arrays. Its own reader gives it column-major ones.
        np.savez(Path(folder) / "in.npz", x=np.asfortranarray(x), u=np.asfortranarray(u))
        command = [python.absolute(), "-c", ESAT_SCRIPT, "in.npz", "out.npz"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(f"ESAT failed:\n{done.stderr}")
        with np.load(Path(folder) / "out.npz") as result:
            return float(result["seconds"]), [q_true(x, u, fit) for fit in result["fits"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--esat", type=Path)
    parser.add_argument("--seeds", type=int, default=10)
    arguments = parser.parse_args()
    folder = arguments.data / "pmf" / "epa_pmf_examples"
    for name, (concentrations, uncertainties, target) in EXAMPLES.items():
        data = read_pair(folder / concentrations, folder / uncertainties)
        x, u = data.values, np.asarray(data.uncertainties)
        began = time.process_time()
        solutions = [
            pmf.solve(x, u, N_FACTORS, starts=STARTS, seed=seed, robust=False)
            for seed in range(arguments.seeds)
        ]
        seconds = (time.process_time() - began) / arguments.seeds
        best = np.array([q_true(x, u, each.contributions @ each.profiles) for each in solutions])
        runs = [("Kerbline", seconds, best[0], np.median(solutions[0].start_q))]
        if arguments.esat:
            esat_seconds, esat_q = run_esat(arguments.esat, x, u)
            runs.append(("ESAT", esat_seconds, min(esat_q), np.median(esat_q)))
        rows = [
            [who, f"{s / STARTS:.3f}", f"{s / seconds:.1f}", f"{q:.0f}", f"{m:.0f}"] for who, s, q, m in runs
        ]
        print(table([name, "s per start", "relative", "best Q", "median Q"], rows, right=range(1, 5)))
        print(
            f"{(best <= target).sum()} of {len(best)} seeds reach {target}; the worst has {best.max():.0f}.\n"
        )


if __name__ == "__main__":
    main()
