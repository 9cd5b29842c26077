"""The fits of lognormal modes as functions for SQL."""

from typing import Any

import duckdb
import numpy as np

from python_udfs.arrays import FloatArray
from python_udfs.bindings.arrow import NUMBERS, Row, bind
from python_udfs.modes.fitting import ModeFit, fit_amplitudes, fit_modes

_MODE_FIT = """struct(
    status varchar, n_bins integer, r_squared double, relative_rms double,
    modes struct(
        number double, diameter_nm double, sigma double,
        number_se double, diameter_se_nm double, sigma_se double, flag varchar
    )[]
)"""


def _mode_fits(rows: list[Row]) -> list[Any]:
    """Spectra on the same bins are fitted as one batch."""
    batches: dict[tuple[bytes, int | None], list[int]] = {}
    for at, (diameters, _, n_modes) in enumerate(rows):
        batches.setdefault((diameters.tobytes(), n_modes), []).append(at)
    fits: dict[int, ModeFit] = {}
    for (_, n_modes), members in batches.items():
        spectra = np.array([rows[at][1] for at in members])
        fits |= dict(zip(members, fit_modes(rows[members[0]][0], spectra, n_modes), strict=True))
    return [{**vars(fits[at]), "modes": list(map(vars, fits[at].modes))} for at in range(len(rows))]


def _mode_weights(rows: list[Row]) -> list[Any]:
    """For each mode, the weights that make its number from a spectrum: the fit of each bin alone."""

    def weights(diameters: FloatArray, typical: FloatArray, medians: FloatArray, sigmas: FloatArray) -> Any:
        if not len(medians):
            return []
        matrix = fit_amplitudes(diameters, np.eye(len(diameters)), medians, sigmas, typical=typical).T
        return matrix.tolist()

    return [weights(*row) for row in rows]


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add fit_modes and mode_weights."""
    bind(connection, "fit_modes", _mode_fits, [NUMBERS, NUMBERS, "integer"], _MODE_FIT)
    bind(connection, "mode_weights", _mode_weights, [NUMBERS] * 4, "double[][]")
