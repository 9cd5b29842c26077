"""Planted factors under every dilution method, and what is derived from them."""

import numpy as np
import pytest

from python_udfs.ospm import Canyon, dispersion, traffic_turbulence
from tests.joint_build import built_jointly
from tests.planted import (
    NOX,
    PM10,
    ZONE,
    air_columns,
    querying,
    site,
    site_columns,
    source,
    stamps,
    truth,
    write_study,
)

CO2 = (160, 900)  # g/km
ROAD = truth(days=14)
CO_GAP = slice(100, 250)
COUNTS = site_columns(ldv=("ldv", "veh/h"), hdv=("hdv", "veh/h"))
NOX_G_KM = {"ldv_g_km": NOX[0] / 1000, "hdv_g_km": NOX[1] / 1000}


def emitting(road, quantity, light, heavy):
    """The road with this quantity at both stations, from factors in mg/km."""
    background = road["nox north"] * (40_000 if quantity == "co2" else 1)
    increment = (light * road.ldv + heavy * road.hdv) / 3600 / road.dilution
    return road.assign(**{f"{quantity} north": background, f"{quantity} south": background + increment})


def method_sites(folder):
    def one(name, road, quantities, dilution, more=None, **settings):
        road.assign(date=stamps(road.index, "UTC")).to_csv(folder / f"{name}.csv", index=False)
        columns = air_columns(*quantities) | COUNTS | site_columns(**more or {})
        return site([source(f"{name}.csv", columns)], dilution=dilution, **settings)

    # The street runs east and west, and the inlet is on the south side: to the right, looking east.
    turbulence = traffic_turbulence(ROAD.ldv.to_numpy(), ROAD.hdv.to_numpy(), ROAD.speed.to_numpy(), 20)
    f = dispersion(
        Canyon(18, 20, 2, 40, 150), 0.8 * ROAD.ws.to_numpy(), ROAD.wd.to_numpy() - 90.0, turbulence
    )
    canyon = emitting(emitting(ROAD.assign(dilution=1 / f), "pm10", *PM10), "nox", *NOX)
    jammed = canyon.copy()
    jammed.loc[jammed.index[:3], ["ws", "speed"]] = 0
    geometry = {"height_m": 18, "width_m": 20, "receptor_side": "south", "roof_wind_factor": 0.8}
    weather = {
        "ws": ("wind_speed", "m/s"),
        "wd": ("wind_direction", "deg"),
        "speed": ("traffic_speed", "km/h"),
    }

    cleaner = np.where(ROAD.index.tz_convert(ZONE).month == 11, 0.5, 1)
    changing = emitting(ROAD, "nox", NOX[0] * cleaner, NOX[1] * cleaner).assign(
        fl=NOX[0] * cleaner, fh=NOX[1] * cleaner
    )
    november = {"from": "2024-11-01", "to": "2024-11-30"} | {
        key: value / 2 for key, value in NOX_G_KM.items()
    }
    factor_series = {"fl": ("ldv_tracer_factor", "mg/km"), "fh": ("hdv_tracer_factor", "mg/km")}
    carbon = emitting(emitting(ROAD, "co2", CO2[0] * 1000, CO2[1] * 1000), "co", 2000, 1500)
    co_gap = emitting(carbon, "co", 20_000, 15_000)
    co_gap.loc[co_gap.index[CO_GAP], "co north"] = np.nan
    gappy = ROAD.assign(d=(ROAD.dilution * 3600).where(np.arange(len(ROAD)) >= 5), v=ROAD.dilution * 800 / 50)
    both, doubled = ["nox", "pm10"], {key: 2 * value for key, value in NOX_G_KM.items()}
    return {
        "ospm": one(
            "ospm",
            canyon,
            both,
            {"ospm": geometry | {"axis_deg": 90, "street_length_m": [40, 150]}, "nox_tracer": doubled},
            weather,
        ),
        "turned": one(
            "turned",
            canyon,
            ["pm10"],
            {"ospm": geometry | {"axis_deg": 270, "street_length_m": [150, 40]}},
            weather,
        ),
        "jam": one(
            "jam",
            jammed,
            ["pm10"],
            {"ospm": geometry | {"axis_deg": 90, "street_length_m": [40, 150]}},
            weather,
        ),
        "co2": one(
            "co2",
            carbon,
            ["co2", "co", "pm10"],
            {"co2_tracer": {"ldv_g_km": CO2[0], "hdv_g_km": CO2[1], "min_increment_ug_m3": 20_000}},
        ),
        "co": one(
            "co",
            carbon,
            ["co", "pm10"],
            {"tracer": {"variable": "co", "ldv_g_km": 2, "hdv_g_km": 1.5, "min_increment_ug_m3": 10}},
        ),
        "co_gap": one("co_gap", co_gap, ["co2", "co", *both], {"nox_tracer": NOX_G_KM}),
        "no_co": one("no_co", carbon, ["co2", *both], {"nox_tracer": NOX_G_KM}),
        "periods": one("periods", changing, both, {"nox_tracer": NOX_G_KM | {"periods": [november]}}),
        "factor_series": one(
            "factor_series", changing, both, {"nox_tracer": {"series": True}}, factor_series
        ),
        "series": one(
            "series",
            gappy,
            ["pm10"],
            {"series": True},
            {"d": ("dilution", "m2/h")},
            uncertainty={"instruments": {"pm10": 0.2}},
        ),
        "tunnel": one(
            "tunnel",
            gappy.assign(v=gappy.v / 2),
            ["pm10"],
            {"tunnel": {"length_m": 400, "cross_section_m2": 50}},
            {"v": ("tunnel_air_speed", "m/s")},
        ),
        "scenarios": one("scenarios", ROAD, both, {"nox_tracer": NOX_G_KM | {"scenarios": {"B": doubled}}}),
    }


@built_jointly
def built(folder):
    return write_study(folder / "s.yml", "methods", method_sites(folder))


@pytest.fixture(scope="module")
def marts(built):
    return querying(built)


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("ospm", "ospm"),
        ("turned", "ospm"),
        ("jam", "ospm"),
        ("co2", "co2_tracer"),
        ("co", "co_tracer"),
        ("periods", "nox_tracer"),
        ("factor_series", "nox_tracer"),
        ("series", "series"),
        ("tunnel", "tunnel"),
        ("scenarios", "nox_tracer"),
    ],
)
def test_the_first_method_is_the_default_and_every_split_recovers_the_planted_factors(marts, name, method):
    rows = marts(
        "from marts.emission_factors where site = ? and quantity = 'pm10' and vehicle_class != 'fleet'", name
    )
    assert set(rows[rows.is_default].dilution_method) == {method}
    assert set(rows[rows.is_default].estimator) == {"instrumental"}
    rows = rows[rows.dilution_method == method]
    assert len(rows) == 20
    assert list(rows.value) == pytest.approx([PM10[name == "hdv"] for name in rows.vehicle_class], rel=1e-4)


def test_a_scenario_scales_the_factors_and_shows_in_the_spread(marts):
    rows = marts("from marts.method_spread where site = 'scenarios' and vehicle_class = 'hdv'")
    assert set(rows.nox_threshold_ug_m3.dropna()) == {5, 10, 20, 40, 80}
    assert list(rows.ratio_to_default) == pytest.approx(
        [2 if "B" in name else 1 for name in rows.dilution_method]
    )
    [strict] = rows[(rows.estimator == "ols") & (rows.nox_threshold_ug_m3 == 80)].n_intervals.unique()
    assert strict == (ROAD["nox south"] - ROAD["nox north"] > 80).sum()


def test_the_heavy_to_light_ratio_is_given_for_every_split(marts):
    rows = marts("from marts.class_splits where site = 'series'")
    assert list(rows.hdv_to_ldv) == pytest.approx([PM10[1] / PM10[0]] * 10)


def test_ospm_is_compared_with_the_measured_nox_and_flags_low_wind(marts):
    [row] = marts("from marts.dilution_comparison where site = 'ospm'").itertuples()
    found = [row.r_nox, row.modelled_over_measured, row.dilution_over_tracer, row.flagged_share]
    assert found == pytest.approx([1, 2, 0.5, (0.8 * ROAD.ws < 2).mean()])
    flags = marts("from marts.dilution where site = 'turned' order by interval_start").flag
    assert list(flags == "low_wind") == list(0.8 * ROAD.ws < 2)


def test_the_default_methods_gaps_and_weak_tracer_have_their_reasons(marts):
    gaps = marts("from marts.selection where site = 'series' and not is_selected")
    assert [list(names) for names in gaps.missing_inputs] == [["dilution"]] * 5
    weak = (CO2[0] * ROAD.ldv + CO2[1] * ROAD.hdv) / 3.6 / ROAD.dilution <= 20_000
    reasons = marts("from marts.selection where site = 'co2' order by interval_start").reason
    assert weak.any()
    assert list(reasons == "weak_tracer_increment") == list(weak)


@pytest.mark.parametrize(
    ("name", "road", "co_g_km", "carbon_from"),
    [
        ("co2", ROAD, (2, 1.5), "co2_and_co"),
        ("co_gap", ROAD.drop(ROAD.index[CO_GAP]), (20, 15), "co2_and_co"),
        ("no_co", ROAD, (0, 0), "co2"),
    ],
)
def test_factors_per_kg_of_fuel_follow_one_carbon_balance(marts, name, road, co_g_km, carbon_from):
    light, heavy = ((road[count] / road.dilution).sum() for count in ("ldv", "hdv"))
    co2_g, co_g = (light * ldv + heavy * hdv for ldv, hdv in (CO2, co_g_km))
    fuel_kg = (co2_g * 12 / 44 + co_g * 12 / 28) / 0.86 / 1000
    [row] = marts("from marts.fuel_emission_factors where quantity = 'pm10' and site = ?", name).itertuples()
    assert (row.unit, row.n_intervals, row.carbon_from) == ("mg/kg", len(road), carbon_from)
    assert row.value == pytest.approx((light * PM10[0] + heavy * PM10[1]) / fuel_kg, rel=1e-3)


def test_only_sites_with_co2_have_factors_per_kg_of_fuel(marts):
    assert set(marts("from marts.fuel_emission_factors").site) == {"co2", "co_gap", "no_co"}


def budget(marts, name, vehicle_class):
    sql = (
        "from marts.uncertainty_budget where site = ? and vehicle_class = ? and dilution_method not like '%B'"
    )
    return marts(sql, name, vehicle_class).set_index("component")


def test_the_budget_of_a_stated_dilution_has_each_closed_form(marts):
    rows, road = budget(marts, "series", "hdv"), ROAD.iloc[5:]
    background = road["pm10 north"].sum() / (road["pm10 south"] - road["pm10 north"]).sum()
    expected = {
        "statistical": 0,
        "instrument": 0.2,
        "between_stations": 0.02 * background,
        "counts": np.hypot(0.05, 0.1),  # The heavy factor is inversely proportional to the heavy count.
        "tracer_factors": 0,
        "dilution": 0.3,
    }
    assert rows.relative_uncertainty.to_dict() == pytest.approx(expected, abs=1e-6)
    assert rows.total_relative_uncertainty.iloc[0] == pytest.approx(np.linalg.norm(list(expected.values())))
    assert rows.share_of_variance.sum() == pytest.approx(1)


def test_under_a_tracer_miscounted_lorries_act_through_the_assumed_emission(marts):
    def fleet(lorries):
        inverse = (ROAD["nox south"] - ROAD["nox north"]) / (NOX[0] * ROAD.ldv + NOX[1] * lorries)
        return (ROAD["pm10 south"] - ROAD["pm10 north"]).sum() / ((ROAD.ldv + lorries) * inverse).sum()

    rows = budget(marts, "scenarios", "fleet").relative_uncertainty
    assert rows["counts"] == pytest.approx(
        0.1 * np.log(fleet(1.1 * ROAD.hdv) / fleet(ROAD.hdv)) / np.log(1.1)
    )
    each = (
        ROAD[f"{name} north"].sum() / (ROAD[f"{name} south"] - ROAD[f"{name} north"]).sum()
        for name in ("pm10", "nox")
    )
    assert rows["between_stations"] == pytest.approx(0.02 * np.hypot(*each))
    assert (rows["tracer_factors"], rows["dilution"]) == (0.2, 0.05)
