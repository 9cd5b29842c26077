"""Data that are constant, empty or one row must pass every data test, and give no `ok` from nothing."""

import numpy as np
import pandas as pd
import pytest

from tests.joint_build import built_jointly
from tests.planted import PM10, plain_site, querying, source, stamps, truth, write_study

DIAMETERS = np.geomspace(12, 600, 18).round(2)
SHAPE = np.exp(-(np.log(DIAMETERS / 60) ** 2))
ROAD = truth(days=3)
AIR = [f"{name} {station}" for name in ("nox", "pm10", "pn") for station in ("south", "north")]


def scans(road, station):
    return np.outer(road[f"pn {station}"], SHAPE)


def still(road):
    return road.assign(**road.drop(columns="end").iloc[1].to_dict())


# Each site's road, and what becomes of its kerbside and background scans.
SITES = {
    "constant_background": (
        ROAD,
        lambda south, north: (south - north + 0.1 * SHAPE, 0 * north + 0.1 * SHAPE),
    ),
    "constant": (still(ROAD), None),
    "one_row": (ROAD[:1], None),
    "two_rows": (ROAD[:2], None),
    "equal_stations": (ROAD.assign(**{name: ROAD[name.replace("south", "north")] for name in AIR}), None),
    "zero_background": (ROAD.assign(**{"pm10 north": 0.0, "pm10 south": 0.0}), lambda s, n: (s - n, 0 * n)),
    "empty_values": (ROAD.assign(**dict.fromkeys(AIR, np.nan)), None),
    "empty_background_scans": (ROAD, lambda south, north: (south, np.nan * north)),
    "one_bin": (ROAD, lambda *both: [np.where(DIAMETERS[7] == DIAMETERS, x, np.nan) for x in both]),
    "one_gap": (ROAD, lambda south, north: (np.where(south == south[5, 7], np.nan, south), north)),
    "no_vehicles": (ROAD.assign(ldv=0.0, hdv=0.0), None),
    "only_heavy": (ROAD.assign(ldv=0.0), None),
    "only_light": (ROAD.assign(hdv=0.0), None),
    "calm": (ROAD.assign(ws=0.0, wd=360.0), None),
    "tiny": (ROAD.assign(**{name: ROAD[name] * 1e-12 for name in AIR}), None),
}
OSPM = {"height_m": 20, "width_m": 20, "axis_deg": 90, "receptor_side": "south", "receptor_height_m": 3}


@built_jointly
def built(folder):
    sites = {}
    keys = {"size_ranges_nm": [[20, 100]], "size_bins_per_decade": 4, "effective_density_g_cm3": 1}
    for name, (road, change) in SITES.items():
        site = sites[name] = plain_site(folder, name, road, modes={"count": 1}, **keys)
        site["dilution"]["ospm"] = OSPM
        both = scans(road, "south"), scans(road, "north")
        for station, values in zip(("south", "north"), change(*both) if change else both, strict=True):
            table = pd.DataFrame(values, pd.Index(stamps(road.index, "UTC"), name="date"), DIAMETERS)
            table.to_csv(folder / f"{name}_{station}.csv")
            spectrum = {"station": station, "diameter_unit": "nm", "values": "dndlogdp"}
            site["sources"].append(source(f"{name}_{station}.csv", {}, spectrum=spectrum))
        for one in site["sources"]:
            one["time"]["duration"] = "1h"
    return write_study(folder / "study.yml", "degenerate", sites)


@pytest.fixture(scope="module")
def marts(built):
    return querying(built)


def test_every_site_is_built(marts):
    assert sorted(marts("select site from marts.sites").site) == sorted(SITES)


def test_a_constant_background_has_that_value_as_every_percentile(marts):
    found = marts("from marts.size_spectra where site = 'constant_background' and station = 'north'")
    assert len(found) > 100
    assert found.p05.tolist() == found.p95.tolist()
    assert found["median"].tolist() == pytest.approx(found["mean"].tolist(), rel=1e-12)


def test_the_other_quantities_beside_it_keep_their_planted_factors(marts):
    found = marts(
        """
        select value from marts.emission_factors
        where site in ('constant_background', 'empty_background_scans', 'one_bin') and quantity = 'pm10'
            and is_default and vehicle_class = 'ldv' and status = 'ok'
        """
    )
    assert found.value.tolist() == pytest.approx([PM10[0]] * 3)


def test_no_factor_is_ok_where_nothing_can_be_known(marts):
    sound = marts("select distinct site, vehicle_class from marts.emission_factors where status = 'ok'")
    assert set(sound.site).isdisjoint(
        {"one_row", "two_rows", "equal_stations", "empty_values", "no_vehicles"}
    )
    assert set(sound[sound.vehicle_class != "fleet"].site).isdisjoint(
        {"constant", "only_heavy", "only_light"}
    )
