"""Small simulated sites with planted factors. The simulation shares no code with the product."""

import numpy as np
import pandas as pd
import yaml

import warehouse

STUDY = "planted <b>'s</b> {{ 1/0 }} [red]"
NOX, PM10, PN = (590, 8700), (30, 400), (2e14, 4e15)  # Light and heavy, in mg/km or 1/km.
ZONE = "Europe/Zurich"
AUTUMN, SPRING = "2024-10-21", "2024-03-25"  # Each is six days before a clock change.
SECTORS = [
    {"from_deg": 315, "to_deg": 45, "downwind": "south", "upwind": "north"},
    {"from_deg": 135, "to_deg": 225, "downwind": "north", "upwind": "south"},
]


def truth(first_day=AUTUMN, *, days=12, step="1h", share=None, noise=0.0, mean_dilution=3.0):
    """The state of a road in each step, indexed by its start in UTC. South is the kerbside."""
    rng = np.random.default_rng(7)
    civil = pd.Timestamp(first_day)
    limits = pd.date_range(civil, civil + pd.Timedelta(days=days), freq=step, tz=ZONE).tz_convert("UTC")
    n = len(limits) - 1
    road = pd.DataFrame({"end": limits[1:]}, index=limits[:-1])
    road["ldv"] = 12.0 * rng.integers(40, 160, n)
    road["hdv"] = road["ldv"] * share / (1 - share) if share else 12.0 * rng.integers(1, 20, n)
    road["dilution"] = mean_dilution * rng.uniform(0.5, 1.5, n)
    road["wd"] = rng.choice([0, 10, 350, 180, 170, 90], n)
    road["ws"] = rng.choice([0.3, 2, 3, 4, 5], n)
    road["rain"] = rng.choice([0, 0, 0, 0, 1.2], n)
    road["speed"] = rng.choice([40, 100, 110, 120], n)
    quantities = (("nox", NOX, 20, 1), ("pm10", PM10, 15, 1), ("pn", PN, 8000, 1e9))
    for name, (light, heavy), background, per_unit in quantities:
        emission = (light * road["ldv"] + heavy * road["hdv"]) / per_unit
        road[f"{name} north"] = background * rng.uniform(0.5, 1.5, n)
        road[f"{name} south"] = road[f"{name} north"] + emission / (road["dilution"] * 3600)
        road[f"{name} south"] += noise * background * rng.normal(size=n)
    return road


def noisy_truth():
    return truth(noise=0.2, mean_dilution=14)


def stamps(times, zone, layout="%Y-%m-%d %H:%M"):
    return pd.DatetimeIndex(times).tz_convert(zone).strftime(layout)


def air_columns(*quantities):
    return {
        f"{name} {station}": {
            "station": station,
            "variable": name,
            "unit": "1/cm3" if name == "pn" else "ug/m3",
        }
        for name in quantities
        for station in ("south", "north")
    }


def site_columns(**variables):
    return {column: {"variable": variable, "unit": unit} for column, (variable, unit) in variables.items()}


def site(sources, **settings):
    return {
        "time_zone": ZONE,
        "pairing": {"kerbside": "south", "background": "north"},
        "dilution": {"nox_tracer": {"ldv_g_km": NOX[0] / 1000, "hdv_g_km": NOX[1] / 1000}},
        "sources": sources,
    } | settings


def source(files, columns, zone="UTC", marks="start", time_columns=("date",), **more):
    time = {"columns": list(time_columns), "zone": zone, "marks": marks}
    return {"files": files, "format": "table", "time": time, "columns": columns} | more


def plain_site(folder, name, road, *, zone="UTC", **settings):
    """A site with everything in one file."""
    table = road.drop(columns=["end", "dilution"]).assign(date=stamps(road.index, zone))
    table.to_csv(folder / f"{name}.csv", index=False)
    columns = air_columns("nox", "pm10", "pn") | site_columns(
        ldv=("ldv", "veh/h"),
        hdv=("hdv", "veh/h"),
        ws=("wind_speed", "m/s"),
        wd=("wind_direction", "deg"),
        rain=("precipitation", "mm/h"),
        speed=("traffic_speed", "km/h"),
    )
    return site([source(f"{name}.csv", columns, zone)], **settings)


def _split(road, parts):
    """Each hour as so many rows, and a column that is +1 and -1 in turn."""
    rows = road.loc[road.index.repeat(parts)].copy()
    rows.index += pd.to_timedelta(np.tile(np.arange(parts), len(road)) * 60 / parts, unit="min")
    rows["end"] = rows.index + pd.Timedelta(minutes=60 / parts)
    return rows.assign(swing=np.resize([1, -1], len(rows)))


def _mixed_site(folder, name, first_day):
    """Sector pairing across north, with four resolutions, three clocks, and both kinds of stamp."""
    road = truth(first_day)
    from_south = road["wd"].between(135, 225)
    for quantity in ("nox", "pm10", "pn"):
        pair = [f"{quantity} south", f"{quantity} north"]
        road.loc[from_south, pair] = road.loc[from_south, pair[::-1]].to_numpy()

    rows = _split(road, 6)
    gases = pd.DataFrame({"date": stamps(rows["end"], "Etc/GMT-1")}, index=rows.index)
    gas_columns = {}
    for station in ("south", "north"):
        nox = rows[f"nox {station}"] * (1 + 0.3 * rows["swing"])
        gases[f"no {station}"], gases[f"no2 {station}"] = 0.6 * nox / 1.9125, 0.4 * nox
        gas_columns[f"no {station}"] = {"station": station, "variable": "no", "unit": "ppb"}
        gas_columns[f"no2 {station}"] = {"station": station, "variable": "no2", "unit": "µg/m³"}
    gases.iloc[60:63, 1] = -999
    gases.iloc[:500].to_csv(folder / f"{name}_gas_1.csv", index=False)
    gases.iloc[500:].to_csv(folder / f"{name}_gas_2.csv", index=False)

    rows = _split(road, 2)
    particles = rows[list(air_columns("pm10", "pn"))].mul(1 + 0.2 * rows["swing"], axis=0)
    particles["date"] = stamps(rows["end"], ZONE, "%d.%m.%Y %H:%M")
    particles.to_csv(folder / f"{name}_pm.csv", index=False, sep=";", decimal=",")

    rows = _split(road, 12)
    wind = {
        "date": stamps(rows.index, "UTC"),
        "wd": (rows["wd"] + 25 * rows["swing"]) % 360,
        "ws": rows["ws"] * 3.6,
    }
    pd.DataFrame(wind).to_csv(folder / f"{name}_wind.csv", index=False)

    rows = _split(road, 4)
    civil = rows.index.tz_convert(ZONE)
    clock = {"Y": civil.year, "M": civil.month, "D": civil.day, "h": civil.hour, "min": civil.minute}
    counts = {"a": rows["ldv"] / 12, "b": rows["ldv"] / 6, "c": rows["hdv"] / 4 + rows["swing"]}
    pd.DataFrame(clock | counts).to_csv(folder / f"{name}_counts.txt", index=False, sep="\t")

    classes = site_columns(a=("ldv", "veh"), b=("ldv", "veh"), c=("hdv", "veh"))
    sources = [
        source(f"{name}_gas_*.csv", gas_columns, "+01:00", "end", missing=[-999]),
        source(f"{name}_pm.csv", air_columns("pm10", "pn"), ZONE, "end"),
        source(f"{name}_wind.csv", site_columns(ws=("wind_speed", "km/h"), wd=("wind_direction", "deg"))),
        source(f"{name}_counts.txt", classes, ZONE, time_columns=clock),
    ]
    return site(sources, pairing={"sectors": SECTORS})


def _hourly_counts_site(folder):
    """Ten-minute intervals, with counts per hour. Particle number is hourly too, which is too coarse."""
    road = truth(days=3)
    rows = _split(road, 6)
    for quantity in ("nox", "pm10"):
        increment = rows[f"{quantity} south"] - rows[f"{quantity} north"]
        rows[f"{quantity} south"] += 0.3 * rows["swing"] * increment
    rows.assign(date=stamps(rows.index, "UTC")).to_csv(folder / "fine_air.csv", index=False)
    road.assign(date=stamps(road["end"], "UTC")).to_csv(folder / "fine_counts.csv", index=False)
    hourly = site_columns(ldv=("ldv", "veh"), hdv=("hdv", "veh")) | air_columns("pn")
    sources = [
        source("fine_air.csv", air_columns("nox", "pm10")),
        source("fine_counts.csv", hourly, marks="end"),
    ]
    return site(sources, interval="10min")


def _continued_site(folder):
    """A counter replaced halfway, a repeated file, an undeclared code, and a quantity at one station."""
    road = truth()
    table = road.assign(date=stamps(road.index, "UTC"), bc=1.5, total=road["ldv"] + road["hdv"])
    table.loc[table.index[5], "pm10 south"] = -9999
    table.to_csv(folder / "continued_air_a.csv", index=False)
    table.iloc[100:110].to_csv(folder / "continued_air_b.csv", index=False)
    table.iloc[:150].to_csv(folder / "continued_old.csv", index=False)
    table.iloc[150:].to_csv(folder / "continued_new.csv", index=False)
    counts = {
        "total": {"variable": "vehicles", "unit": "veh/h", "series": "road"},
        "hdv": {"variable": "hdv", "unit": "veh/h", "series": "road"},
    }
    air = air_columns("nox", "pm10", "pn") | {"bc": {"station": "south", "variable": "bc", "unit": "ug/m3"}}
    counters = [source(f"continued_{which}.csv", counts) for which in ("old", "new")]
    return site([source("continued_air_*.csv", air), *counters])


def _few_whole_vehicles(road):
    return road.assign(ldv=(road["ldv"] / 8).round(), hdv=(road["hdv"] / 8).round())


def querying(built):
    """A function that runs SQL on a build's warehouse, for a data frame."""
    connection = warehouse.connect(built.warehouse)  # Once, since it takes longer than most queries.
    return lambda sql, *parameters: connection.sql(sql, params=parameters).df()


def write_study(path, name, sites):
    study = {"study": name, "simulated": True, "sites": sites}
    path.write_text(yaml.safe_dump(study, sort_keys=False, allow_unicode=True), encoding="utf-8")
    return path


def write_planted_study(folder):
    filters = {
        "min_wind_m_s": 0.5,
        "dry_only": True,
        "traffic_speed_km_h": {"min": 80, "max": 115},
        "hours": {"from": 6, "to": 22},
        "exclude_sectors": [{"from_deg": 345, "to_deg": 5}],
        "exclude_periods": [{"from": "2024-10-26", "to": "2024-10-27"}],
    }
    swapped = {"kerbside": "north", "background": "south"}
    north_only = {"sectors": [{"from_deg": 260, "to_deg": 280, "downwind": "south", "upwind": "north"}]}
    sites = {
        "plain": plain_site(folder, "plain", truth(), country="CH-ZH"),
        "mixed_autumn": _mixed_site(folder, "autumn", AUTUMN),
        "mixed_spring": _mixed_site(folder, "spring", SPRING),
        "ten_minutes": _hourly_counts_site(folder),
        "continued": _continued_site(folder),
        "daily": plain_site(
            folder, "daily", truth(SPRING, days=30, step="1D"), zone=ZONE, interval="1d", country="CH-ZH"
        ),
        "three_hours": plain_site(folder, "three_hours", truth(), interval="3h"),
        "filtered": plain_site(folder, "filtered", truth(), selection=filters),
        "noisy": plain_site(folder, "noisy", noisy_truth()),
        "collinear": plain_site(folder, "collinear", truth(share=0.07)),
        "rounded": plain_site(folder, "rounded", (truth(share=0.03)).pipe(_few_whole_vehicles)),
        "short": plain_site(folder, "short", truth().iloc[:4]),
        "swapped": plain_site(folder, "swapped", truth(), pairing=swapped),
        "wrong_sector": plain_site(folder, "wrong_sector", truth(), pairing=north_only),
        "no_values": plain_site(folder, "no_values", truth().assign(**{"nox north": np.nan})),
    }
    return write_study(folder / "study.yml", STUDY, sites)
