"""Every setting that changes a number is in the methods paragraph."""

import re

import pytest

import warehouse
from apps.report.methods import methods_paragraph
from apps.sites import all_sites
from tests.joint_build import built_jointly
from tests.planted import plain_site, truth, write_study
from warehouse.study.schema import Site

# Each number stands once, so that it can be looked for.
SETTINGS = {
    "country": "CH-BE",
    "interval": "2h",
    "min_coverage": 0.61,
    "min_intervals": 13,
    "assumed_hdv_share": 0.043,
    "model_constant": True,
    "fuel_carbon_fraction": 0.871,
    "limits": {"pm10": {"max": 9871}},
    "expectations": {"no_code": {"variable": "pm10", "expect": "to_not_be_in_set", "value_set": [9852]}},
    "selection": {
        "min_nox_increment_ug_m3": 17.5,
        "min_wind_m_s": 0.27,
        "traffic_speed_km_h": {"min": 31, "max": 139},
        "hours": {"from": 4, "to": 22},
        "exclude_sectors": [{"from_deg": 83, "to_deg": 97}],
        "exclude_periods": [{"from": "2024-10-23 08:00", "to": "2024-10-23 12:00", "quantity": "pn"}],
    },
    "periods": {"early": {"from": "2024-10-21 02:00", "to": "2024-10-27 06:00"}},
    "uncertainty": {"counts": 0.073, "between_stations": 0.019, "instruments": {"pm10": 0.117}},
    "accept_findings": [{"check": "spikes", "quantity": "pm10", "why": "Sweeping"}],
    "daytime": {"from": 7, "to": 19},
    "two_subsets": {"hdv_share_below": 0.041, "hdv_share_above": 0.127},
    "modes": {"count": 3},
    "dilution": {
        "nox_tracer": {"ldv_g_km": 0.591, "hdv_g_km": 8.71, "scenarios": {"low": {"fleet_g_km": 0.777}}},
        "co2_tracer": {"ldv_g_km": 171, "hdv_g_km": 823, "min_increment_ug_m3": 4321},
        "tunnel": {"length_m": 412, "cross_section_m2": 57, "air_speed_m_s": 4.6},
        "ospm": {
            **{
                "height_m": 23,
                "width_m": 29,
                "axis_deg": 71,
                "receptor_side": "south",
                "receptor_height_m": 3.3,
            },
            **{"roof_wind_factor": 0.83, "turbulence_factor": 0.67, "speed_km_h": 37},
        },
    },
}
OF_A_COLUMN = {"calibration": [{"factor": 1.093, "offset": 0.41}], "detection_limit": 0.39, "missing": [-777]}
OF_THE_DEMO = {
    "simulated_avenue": [
        "5 factors",
        "3 starts (seed 0)",
        "Fpeak 1.5",
        "error_fraction 0.05",
        "10 bootstrap",
    ],
    "simulated_canyon": ["10 bins per decade", "18–300 nm", "0.5 g/cm³", "precipitation", "Europe/Berlin"],
}


def values(keys):
    for value in keys.values() if isinstance(keys, dict) else keys:
        yield from values(value) if isinstance(value, dict | list) else [value]


@built_jointly
def built(folder):
    road = truth()
    road = road.assign(**{f"co2 {at}": 8e5 + 300 * road[f"nox {at}"] for at in ("south", "north")})
    road.loc[road.index[:3], "pm10 north"] = 9999.5
    street = plain_site(folder, "street", road, **SETTINGS)
    columns = street["sources"][0]["columns"]
    columns |= {f"co2 {at}": {"station": at, "variable": "co2", "unit": "ug/m3"} for at in ("south", "north")}
    columns["ldv"]["variable"] = "vehicles"
    del columns["hdv"]
    columns["pm10 south"] |= OF_A_COLUMN
    return write_study(folder / "s.yml", "paragraph", {"street": street})


@pytest.fixture(scope="module")
def paragraph(built):
    with warehouse.connect(built.warehouse) as connection:
        return methods_paragraph(all_sites(connection)[0])


def test_every_key_of_a_site_is_tried_here():
    elsewhere = {"apportionment", "size_ranges_nm", "size_bins_per_decade", "effective_density_g_cm3"}
    in_every_site, changes_no_number = {"time_zone", "pairing", "sources"}, {"setting"}
    assert set(Site.model_fields) == {
        *SETTINGS,
        *elsewhere,
        *in_every_site,
        *changes_no_number,
    }


def test_every_stated_number_appears(paragraph):
    written = {float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", paragraph)}
    stated = [value for value in values([SETTINGS, OF_A_COLUMN]) if type(value) in (int, float)]
    assert len(stated) > 35
    assert [value for value in stated if not {value, round(100 * value, 6)} & written] == []


def test_the_choices_that_are_no_numbers_appear(paragraph):
    words = ["CH-BE", "2 h", "and a constant", "2024-10-23 08:00", "2024-10-27 06:00", "Sweeping", "widened"]
    words += ["removed 3 flagged as", "south minus north", "time.marks start", "threshold of 4321"]
    assert [word for word in words if word not in paragraph] == []


def test_the_settings_of_sizes_and_sources_appear(demo):
    with warehouse.connect(demo[1]) as connection:
        found = {site.key["study"]: methods_paragraph(site) for site in all_sites(connection)}
    assert [word for name, words in OF_THE_DEMO.items() for word in words if word not in found[name]] == []
