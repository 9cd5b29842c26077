"""The Operational Street Pollution Model: a street canyon's increment per unit of line emission.

This is the variant that SMHI adapted and MET Norway's NORTRIP carries, for buildings of one height.
"""

from dataclasses import dataclass

import numpy as np

from python_udfs.arrays import FloatArray

_MIXING_HEIGHT_M = 2.0
_ROUGHNESS_M = 0.6
_TURBULENCE_PER_WIND = 0.1
_TRAFFIC_TURBULENCE = 0.3
_PLAN_AREA_M2 = (2.0, 16.0)  # Light and heavy.
_TRAFFIC_VARIANCE_AT_ROOF = 0.4
_LEAST_WIND_M_S = 0.01
_DIRECTIONS = 64
_CHUNK = 4096


@dataclass(frozen=True)
class Canyon:
    """A street, and a receptor on the right-hand pavement as one looks along the axis."""

    height_m: float
    width_m: float
    receptor_height_m: float
    length_ahead_m: float
    length_behind_m: float


def traffic_turbulence(
    ldv_per_h: FloatArray, hdv_per_h: FloatArray, speed_km_h: FloatArray, width_m: float
) -> FloatArray:
    """sigma_w0 = b sqrt((n_L S_L + n_H S_H) V / W), in m/s."""
    swept = (ldv_per_h * _PLAN_AREA_M2[0] + hdv_per_h * _PLAN_AREA_M2[1]) / 3600 * speed_km_h / 3.6
    return np.asarray(_TRAFFIC_TURBULENCE * np.sqrt(swept / width_m))


def single_direction(
    canyon: Canyon, wind: FloatArray, theta: FloatArray, turbulence: FloatArray
) -> FloatArray:
    """F in s/m2 for a roof wind from `theta` radians clockwise from the axis, with no meander."""
    h0, width, z = _MIXING_HEIGHT_M, canyon.width_m, canyon.receptor_height_m
    height = max(canyon.height_m, h0)
    phi = np.maximum(np.arcsin(np.abs(np.sin(theta))), 1e-10)
    street_wind = (
        wind * np.log(h0 / _ROUGHNESS_M) / np.log(height / _ROUGHNESS_M) * (1 - 0.2 * np.sin(phi) ** 2)
    )
    sigma_w = np.hypot(_TURBULENCE_PER_WIND * street_wind, turbulence)
    sigma_top = np.sqrt((_TURBULENCE_PER_WIND * wind) ** 2 + _TRAFFIC_VARIANCE_AT_ROOF * turbulence**2)

    strength = np.minimum(1, np.sqrt(wind / 2))
    vortex = 2 * height * strength
    across = width / np.sin(phi)
    to_the_end = np.where(np.cos(theta) > 0, canyon.length_ahead_m, canyon.length_behind_m)
    longest = np.minimum(across, to_the_end / np.maximum(np.cos(phi), 1e-10))
    to_the_roofs = street_wind * (height - h0) / sigma_w

    # The recirculation zone is a trapezium, cut off by the opposite wall.
    base, top, edge = np.minimum(across, vortex), np.minimum(across, vortex / 2), np.hypot(height, vortex / 2)
    open_edge = edge * np.maximum(0, 1 - 2 * (1 - base / vortex))
    edge_wind = (open_edge * np.hypot(street_wind, turbulence) + edge * wind) / (open_edge + edge)
    recirculation = (z <= height) * base * np.sin(phi) / width / (sigma_top * top + edge_wind * open_edge)

    def depth(x: FloatArray) -> FloatArray:
        return np.asarray(h0 + sigma_w * x / street_wind)

    def growth(x: FloatArray, start: FloatArray | float) -> FloatArray:
        return np.asarray(np.log(depth(x) / np.minimum(depth(x), np.maximum(start, z))))

    def left_inside(x: FloatArray) -> FloatArray:
        return np.asarray(np.exp(-sigma_top / (street_wind * height) * np.maximum(x, 0)))

    def plume(x: FloatArray) -> FloatArray:
        return np.asarray(
            growth(np.minimum(x, to_the_roofs), h0)
            + sigma_w / sigma_top * (1 - left_inside(x - to_the_roofs))
        )

    # The last exponent counts from the vortex's end, as in NORTRIP, and not from where the plume leaves.
    beyond = growth(
        np.maximum(vortex, np.minimum(to_the_roofs, longest)), depth(vortex)
    ) + sigma_w / sigma_top * (
        left_inside(vortex - to_the_roofs) - left_inside(longest - np.maximum(vortex, to_the_roofs))
    )
    share = np.maximum(0, np.cos(2 * strength * phi)) * (vortex < longest)
    leeward = plume(np.minimum(longest, vortex)) + share * beyond
    windward = plume(np.minimum(longest, np.maximum(across - vortex, 0)))
    direct = np.where(np.sin(theta) > -1e-12, leeward, windward)
    return np.asarray(recirculation + np.sqrt(2 / np.pi) / (width * sigma_w) * direct)


def dispersion(
    canyon: Canyon, roof_wind_m_s: FloatArray, from_axis_deg: FloatArray, turbulence: FloatArray
) -> FloatArray:
    """F in s/m2, so that the increment is F times the line emission: the mean over a meandering wind."""
    wind = np.maximum(roof_wind_m_s, _LEAST_WIND_M_S)[:, None]
    half_width = np.minimum(np.pi, 0.5 / np.minimum(wind, 1))
    steps = (2 * np.arange(_DIRECTIONS) + 1) / _DIRECTIONS - 1
    result = np.empty(len(wind))
    for start in range(0, len(wind), _CHUNK):
        rows = slice(start, start + _CHUNK)
        theta = np.radians(from_axis_deg[rows, None]) + half_width[rows] * steps
        result[rows] = single_direction(canyon, wind[rows], theta, turbulence[rows, None]).mean(axis=1)
    return result
