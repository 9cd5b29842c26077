"""The street-canyon model as a function for SQL."""

import duckdb

from python_udfs.arrays import FloatArray
from python_udfs.bindings.arrow import NUMBERS, bind, each_row
from python_udfs.ospm import Canyon, dispersion, traffic_turbulence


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


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add ospm."""
    bind(connection, "ospm", each_row(_ospm), [*[NUMBERS] * 5, "double", NUMBERS], NUMBERS)
