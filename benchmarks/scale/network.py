"""Simulated hourly files of a network, with two stations at each site, and the study that reads them."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import yaml
from numpy.typing import NDArray
from pyarrow import csv

FIRST_YEAR = 2010
# The background in ug/m3, and the factors of light and heavy duty in mg/km.
POLLUTANTS = {
    "nox": (25, 400, 4000),
    "no2": (15, 90, 500),
    "co": (250, 900, 1500),
    "pm10": (15, 45, 320),
    "pm2_5": (9, 15, 120),
}
_UNITS = {
    "wind_speed": "m/s",
    "wind_direction": "deg",
    "temperature": "degC",
    "relative_humidity": "%",
    "ldv": "veh/h",
    "hdv": "veh/h",
    "traffic_speed": "km/h",
}
_STATIONS = ("kerb", "roof")


def _year(site: int, stamps: NDArray[np.datetime64]) -> dict[str, NDArray[np.float64]]:
    hours = stamps.astype("datetime64[h]").astype(int)
    random, n, hour = np.random.default_rng([site, hours[0]]), len(hours), hours % 24
    is_weekend = (hours // 24 + 3) % 7 > 4
    ldv = random.poisson(200 + 1400 * np.sin(np.pi * hour / 24) ** 2)
    hdv = random.poisson(20 + np.where(is_weekend, 30, 200) * np.exp(-(((hour - 11) / 5) ** 2)))
    wind = random.lognormal(0.8, 0.6, n)
    level = np.repeat(random.lognormal(0, 0.4, n // 24), 24)
    columns = {
        "wind_speed": wind,
        "wind_direction": random.uniform(0, 359, n),
        "temperature": 10 - 9 * np.cos(hours / 1395) + random.normal(0, 3, n),
        "relative_humidity": random.uniform(40, 99, n),
        "ldv": ldv.astype(float),
        "hdv": hdv.astype(float),
        "traffic_speed": random.normal(45, 4, n),
    }
    for name, (background, light, heavy) in POLLUTANTS.items():
        increment = (light * ldv + heavy * hdv) / 3600 / (1.5 + 1.2 * wind)
        for station, value in zip(
            _STATIONS, (background * level + increment, background * level), strict=True
        ):
            is_missing = random.random(n) < 0.03
            columns[f"{name}_{station}"] = np.where(is_missing, np.nan, value * random.uniform(0.95, 1.05, n))
    return columns


def _site(name: str) -> dict[str, object]:
    columns = {variable: {"variable": variable, "unit": unit} for variable, unit in _UNITS.items()}
    columns |= {
        f"{variable}_{station}": {"variable": variable, "unit": "ug/m3", "station": station}
        for variable in POLLUTANTS
        for station in _STATIONS
    }
    time = {"columns": ["date"], "zone": "UTC", "marks": "start"}
    return {
        "time_zone": "Europe/Berlin",
        "interval": "1h",
        "pairing": {"kerbside": "kerb", "background": "roof"},
        "dilution": {"nox_tracer": {"ldv_g_km": 0.4, "hdv_g_km": 4}},
        "sources": [{"files": f"{name}/*.csv", "format": "table", "time": time, "columns": columns}],
    }


def write_network(folder: Path, n_sites: int, n_years: int) -> Path:
    """Write a file per site and year. Returns the study file, which has all the sites."""
    names = [f"site_{number:03}" for number in range(n_sites)]
    for number, name in enumerate(names):
        (folder / name).mkdir(parents=True)
        for year in range(FIRST_YEAR, FIRST_YEAR + n_years):
            stamps = np.arange(f"{year}", f"{year + 1}", dtype="datetime64[h]").astype("datetime64[s]")
            columns = {
                key: pa.array(x.round(2), from_pandas=True) for key, x in _year(number, stamps).items()
            }
            options = csv.WriteOptions(quoting_header="none")
            csv.write_csv(pa.table({"date": stamps} | columns), folder / name / f"{year}.csv", options)
    study = {
        "study": "network",
        "description": "Simulated data for the benchmark of scale.",
        "simulated": True,
        "sites": {name: _site(name) for name in names},
    }
    path = folder / "network.yml"
    path.write_text(yaml.safe_dump(study, sort_keys=False), encoding="utf-8")
    return path
