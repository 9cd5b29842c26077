"""Registers the UDFs on a DuckDB connection, as a dbt-duckdb plugin."""

from dataclasses import asdict, fields
from typing import Any

import duckdb
import numpy as np
from dbt.adapters.duckdb.plugins import BasePlugin
from threadpoolctl import threadpool_limits

from python_udfs.bindings import analyses as analysis_udfs
from python_udfs.bindings import pmf as pmf_udf
from python_udfs.bindings.arrow import NUMBERS, Row, bind, each_row, unpacked
from python_udfs.estimators.by_name import Sample, split
from python_udfs.estimators.diagnostics import diagnose
from python_udfs.estimators.fleet import ratio_margin
from python_udfs.modes.fitting import ModeFit, fit_amplitudes, fit_modes
from python_udfs.ospm import Canyon, FloatArray, dispersion, traffic_turbulence
from python_udfs.quantiles import median_rank_95, share_above, t_975

_CLASS_SPLIT = """struct(
    status varchar, n_intervals integer, hdv_share double, r_squared double, ci_method varchar,
    ldv double, ldv_low double, ldv_high double, hdv double, hdv_low double, hdv_high double,
    ratio double, ratio_low double, ratio_high double,
    constant double, autoregressive_share double, unexplained_fraction double
)"""
_DIAGNOSTICS = """struct(
    acf double[], pacf double[], normality_p double, skewness double, excess_kurtosis double,
    heteroscedasticity_p double, condition_index double, first_stage_f double, tracer_echo double,
    "offset" double, offset_p double
)"""
_MODE_FIT = """struct(
    status varchar, n_bins integer, r_squared double, relative_rms double,
    modes struct(
        number double, diameter_nm double, sigma double,
        number_se double, diameter_se_nm double, sigma_se double, flag varchar
    )[]
)"""


def _sample(packed: FloatArray) -> Sample:
    return Sample(*unpacked(packed, len(fields(Sample))))


def _class_splits(estimators: list[str], packed: FloatArray, *settings: Any) -> list[dict[str, Any]]:
    sample = _sample(packed)
    return [vars(split(estimator, sample, *settings)) for estimator in estimators]


def _ratio_margin(packed: FloatArray) -> dict[str, Any] | None:
    found = ratio_margin(*unpacked(packed, 4))
    return None if found is None else {"half_width": found[0], "method": found[1]}


def _diagnostics(rows: list[Row]) -> list[Any]:
    found = (diagnose(_sample(packed), *settings) for packed, *settings in rows)
    return [one and asdict(one) for one in found]


def _ospm(
    wind: FloatArray,
    from_axis: FloatArray,
    ldv: FloatArray,
    hdv: FloatArray,
    speed: FloatArray,
    turbulence_factor: float,
    geometry: FloatArray,
) -> FloatArray:
    canyon = Canyon(*geometry)
    return dispersion(
        canyon, wind, from_axis, turbulence_factor * traffic_turbulence(ldv, hdv, speed, canyon.width_m)
    )


def _mode_fits(rows: list[Row]) -> list[Any]:
    """Spectra on the same bins are fitted as one batch."""
    batches: dict[tuple[bytes, int | None], list[int]] = {}
    for at, (diameters, _, n_modes) in enumerate(rows):
        batches.setdefault((diameters.tobytes(), n_modes), []).append(at)
    fits: dict[int, ModeFit] = {}
    for (_, n_modes), members in batches.items():
        spectra = np.array([rows[at][1] for at in members])
        fits |= dict(zip(members, fit_modes(rows[members[0]][0], spectra, n_modes), strict=True))
    return [asdict(fits[at]) for at in range(len(rows))]


def _mode_weights(rows: list[Row]) -> list[Any]:
    """For each mode, the weights that make its number from a spectrum: the fit of each bin alone."""

    def weights(diameters: FloatArray, typical: FloatArray, medians: FloatArray, sigmas: FloatArray) -> Any:
        if not len(medians):
            return []
        matrix = fit_amplitudes(diameters, np.eye(len(diameters)), medians, sigmas, typical=typical).T
        return matrix.tolist()

    return [weights(*row) for row in rows]


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the functions to the connection's database. docs/architecture.md lists them."""

    analysis_udfs.register(connection)
    pmf_udf.register(connection)
    settings = ["integer", "double", "boolean"]
    bind(
        connection,
        "class_splits",
        each_row(_class_splits),
        ["varchar[]", NUMBERS, *settings],
        f"{_CLASS_SPLIT}[]",
    )
    bind(
        connection,
        "ratio_margin",
        each_row(_ratio_margin),
        [NUMBERS],
        "struct(half_width double, method varchar)",
    )
    bind(connection, "diagnose", _diagnostics, [NUMBERS, "integer", "double"], _DIAGNOSTICS)
    bind(connection, "ospm", each_row(_ospm), [*[NUMBERS] * 5, "double", NUMBERS], NUMBERS)
    bind(connection, "fit_modes", _mode_fits, [NUMBERS, NUMBERS, "integer"], _MODE_FIT)
    bind(connection, "mode_weights", _mode_weights, [NUMBERS] * 4, "double[][]")
    bind(connection, "share_above", each_row(share_above), ["double"] * 3, "double")
    bind(connection, "t_975", each_row(t_975), ["bigint"], "double")
    bind(connection, "median_rank_95", each_row(median_rank_95), ["bigint"], "bigint")


class Plugin(BasePlugin):  # type: ignore[misc]
    """Named in profiles.yml, so that plain dbt commands have the UDFs too."""

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        # DuckDB has the cores. Threads of BLAS on top make the fits up to ten times slower.
        threadpool_limits(1, "blas")
        register(conn)
