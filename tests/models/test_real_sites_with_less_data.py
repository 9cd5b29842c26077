"""The London example, and what one station would have given at three real pairs."""

import pytest
import yaml

from tests.commands import ROOT
from tests.joint_build import built_jointly
from tests.planted import querying

CAMPAIGNS = {
    "london": "london_marylebone_2009",
    "berlin": "berlin_mariendorfer_damm_2023",
    "hornsgatan": "stockholm_hornsgatan_2010_2011",
}


def example(name, data):
    """Its one site, with the files' full paths."""
    study = yaml.safe_load((ROOT / "examples" / name / "study.yml").read_text(encoding="utf-8"))
    [site] = study["sites"].values()
    for source in site["sources"]:
        source["files"] = str(data / "campaigns" / CAMPAIGNS[name] / source["files"])
    return site


@built_jointly
def built(folder, shared_data):
    sites = {name: example(name, shared_data) for name in CAMPAIGNS}
    for site in sites.values():
        site["pairing"] = {"kerbside": site["pairing"]["kerbside"]}
        site["dilution"] = {"nox_tracer": site["dilution"]["nox_tracer"]}
    sites["london_from_may"] = sites["london"] | {
        "selection": {"exclude_periods": [{"from": "2009-01-01", "to": "2009-04-30"}]}
    }
    sites["london"] = example("london", shared_data)
    sites["paired_from_may"] = sites["london"] | {"selection": sites["london_from_may"]["selection"]}
    (folder / "real.yml").write_text(yaml.safe_dump({"study": "real", "sites": sites}, sort_keys=False))
    return folder / "real.yml"


@pytest.fixture(scope="module")
def marts(built):
    return querying(built)


@pytest.mark.parametrize(
    ("site", "quantity", "background", "n_hours", "value"),
    [
        ("london", "pn_7", "north_kensington", 3678, 1.010e14),
        ("london", "pm10", "north_kensington", 7276, 61.38),
        ("london", "pm10", "bloomsbury", 8070, 73.40),
        ("london", "pm2_5", "north_kensington", 6908, 33.08),
        ("paired_from_may", "pm2_5", "north_kensington", 5172, 43.73),
    ],
)
def test_london_gives_the_figures_of_its_source_page(marts, site, quantity, background, n_hours, value):
    sql = "from marts.background_factors where vehicle_class = 'fleet' and site = ? and quantity = ?"
    [found] = marts(sql + " and background_station = ?", site, quantity, background).itertuples()
    assert (found.n_intervals, found.value) == (n_hours, pytest.approx(value, rel=0.002))


@pytest.mark.parametrize(
    ("site", "quantity", "paired", "ratios"),
    [
        ("hornsgatan", "pm10", 134.3, [0.87, 1.16]),
        ("hornsgatan", "pm2_5", 32.2, [0.67, 1.36]),
        ("berlin", "pm10", 65.5, [0.61, 1.28]),
        ("berlin", "pm2_5", 30.4, [0.21, 1.66]),
        ("london_from_may", "pm10", None, [0.96, 1.35]),
        ("london_from_may", "pm2_5", 43.73, [1.01, 1.35]),
    ],
)
def test_one_station_over_the_pair_is_as_a_separate_calculation_found(marts, site, quantity, paired, ratios):
    """That calculation used UTC, and only the hours that both stations have. Hornsgatan's background lacks a
    sixth of the kerb's hours of PM2.5."""
    tolerance = 0.08 if (site, quantity) == ("hornsgatan", "pm2_5") else 0.05
    sql = "from marts.emission_factors where site = 'paired_from_may' and quantity = 'pm10' and is_default"
    paired = paired or marts(sql).value.max()
    sql = "from marts.one_station_ranges where site = ? and quantity = ? and dilution_method = 'nox_tracer'"
    [found] = marts(sql, site, quantity).itertuples()
    assert [found.cycle_slope / paired, found.rolling_baseline / paired] == pytest.approx(
        ratios, abs=tolerance
    )
