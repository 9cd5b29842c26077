"""Marylebone Road minus North Kensington in 2009: real NOx and PM, with a constant flow of traffic."""

from pathlib import Path

import pandas as pd
import yaml

from tests.planted import site_columns, source

STATIONS = {"kerb": "London Marylebone Road", "background": "London N. Kensington"}
VEHICLES_PER_H, HDV_SHARE = 4000, 0.099


def london_study(folder: Path, shared_data: Path, study_name: str, **site_keys: object) -> Path:
    """Write a study with the site `marylebone` and the stations `kerb` and `background`."""
    rows = pd.read_csv(shared_data / "campaigns" / "london_marylebone_2009" / "polar_data.csv", dtype=str)
    names = {"nox": "nox", "pm10": "pm10", "pm2.5": "pm2_5"}
    at_stations = (
        rows[rows.site == name].set_index("date")[list(names)].rename(columns=names).add_suffix(f" {station}")
        for station, name in STATIONS.items()
    )
    air = pd.concat(at_stations, axis=1)
    air.to_csv(folder / "london_air.csv")
    hdv = round(VEHICLES_PER_H * HDV_SHARE)
    pd.DataFrame({"ldv": VEHICLES_PER_H - hdv, "hdv": hdv}, air.index).to_csv(folder / "london_counts.csv")
    columns = {
        f"{name} {station}": {"station": station, "variable": name, "unit": "ug/m3"}
        for name in names.values()
        for station in STATIONS
    }
    counts = site_columns(ldv=("ldv", "veh/h"), hdv=("hdv", "veh/h"))
    site = {
        "time_zone": "Europe/London",
        "pairing": {"kerbside": "kerb", "background": "background"},
        "dilution": {"nox_tracer": {"ldv_g_km": 0.5, "hdv_g_km": 6.0}},
        "sources": [
            source("london_air.csv", columns),
            source("london_counts.csv", counts, ignore_checks=["stuck"]),
        ],
    }
    path = folder / "london.yml"
    study = {"study": study_name, "sites": {"marylebone": site | site_keys}}
    path.write_text(yaml.safe_dump(study, sort_keys=False), encoding="utf-8")
    return path
