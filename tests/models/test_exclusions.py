"""Periods excluded for one quantity or station. A planted fault lies in the excluded period."""

import numpy as np
import pandas as pd
import pytest

import warehouse
from apps.report.methods import methods_paragraph
from apps.sections import coverage
from apps.sites import all_sites
from tests.joint_build import built_jointly
from tests.london import london_study
from tests.models.test_sizes import FINE, spectra
from tests.models.test_sources import BRAKE, ON_AND_OFF, QUICK, sourced_site
from tests.models.test_sources import ROAD as SOURCES_ROAD
from tests.planted import PM10, ZONE, plain_site, querying, source, stamps, truth, write_study

ROAD = truth()
CIVIL = ROAD.index.tz_convert(ZONE)
PERIOD = {"from": "2024-10-22", "to": "2024-10-23"}
INSIDE, N_INSIDE = CIVIL.strftime("%m-%d").isin(["10-22", "10-23"]), 48
SPAN_CHECKS = {"from": "2024-10-22 06:00", "to": "2024-10-22 07:00", "every": "25h"}
CHECKED = np.arange(30, len(ROAD), 25)  # The clock changes after the fifth.


def excluding(*periods, **more):
    return {"selection": {"exclude_periods": list(periods), **more}}


def spoilt(rows, *columns):
    road = ROAD.copy()
    road.loc[road.index[rows], list(columns)] += 150
    return road


def summed_site(folder, name, quantity):
    road = spoilt(INSIDE, "nox south")
    site = plain_site(folder, name, road, **excluding(PERIOD | {"quantity": quantity, "station": "south"}))
    parts = {"no": road["nox south"] * 0.5 * 30.0061 / 46.0055, "no2": road["nox south"] * 0.5}
    pd.DataFrame(parts | {"date": stamps(road.index, "UTC")}).to_csv(folder / f"{name}_parts.csv")
    columns = {gas: {"variable": gas, "unit": "ug/m3"} for gas in parts}
    site["sources"].append(source(f"{name}_parts.csv", columns, station="south"))
    if name != "nox_and_parts":
        del site["sources"][0]["columns"]["nox south"]
    return site


def sized_site(folder, name, *periods):
    site = plain_site(folder, name, ROAD, size_ranges_nm=[[18, 50], [50, 100]], modes={"count": 2})
    for station in ("south", "north"):
        scans = spectra(FINE[::4], kerbside=station == "south", road=ROAD).rename(columns="{:.6g}".format)
        scans.assign(date=stamps(ROAD.index, "UTC")).to_csv(folder / f"{name}_{station}.csv", index=False)
        keys = {"station": station, "diameter_unit": "nm", "values": "dndlogdp"}
        site["sources"].append(source(f"{name}_{station}.csv", {}, spectrum=keys))
    return site | excluding(*periods) | {"size_bins_per_decade": 8}


def sites(folder):
    def one(name, road, *periods, **settings):
        return plain_site(folder, name, road, **excluding(*periods), **settings)

    gappy = spoilt(INSIDE, "pm10 south")
    gappy.loc[gappy.index[[1, 2, 3]], "pm10 north"] = np.nan
    gappy.loc[gappy.index[[3, 30]], "ldv"] = np.nan
    pm10 = PERIOD | {"quantity": "PM10", "station": "south", "why": "a leak"}
    steady = truth(days=3).resample("15min").ffill().iloc[:-1]
    steady["nox south"] += np.where(np.arange(len(steady)) % 100 == 4, 400, 0)
    quarter = {"from": "2024-10-21 01:00", "to": "2024-10-21 01:15", "every": "25h", "quantity": "nox"}
    repeated_hour = {"from": "2024-10-27 02:00", "to": "2024-10-27 03:00", "quantity": "pm10"}
    pmf = {"uneven": ON_AND_OFF, "pmf": QUICK}
    return {
        "quantity": one("quantity", gappy, pm10),
        "tracer": one("tracer", spoilt(INSIDE, "nox north"), PERIOD | {"quantity": "nox"}),
        "station": one("station", spoilt(INSIDE, "nox north", "pm10 north"), PERIOD | {"station": "north"}),
        "summed": summed_site(folder, "summed", "nox"),
        "part_of_sum": summed_site(folder, "part_of_sum", "no2"),
        "nox_and_parts": summed_site(folder, "nox_and_parts", "nox"),
        "span_checks": one("span_checks", spoilt(CHECKED, "nox south"), SPAN_CHECKS | {"quantity": "nox"}),
        "every_whole": one("every_whole", spoilt(CHECKED, "nox south"), SPAN_CHECKS),
        "quarters": one("quarters", steady, quarter),
        "repeated_hour": one("repeated_hour", ROAD, repeated_hour),
        "range": sized_site(folder, "range", *(PERIOD | {"quantity": q} for q in ("pn_18_50", "pn_mode1"))),
        "spectrum": sized_site(folder, "spectrum", PERIOD | {"quantity": "spectrum", "station": "north"}),
        "source": sourced_site(folder, "source")[0] | excluding(PERIOD | {"quantity": "pm10_exhaust"}),
        "element": sourced_site(folder, "element")[0] | excluding(PERIOD | {"quantity": "cu"}),
        "factor": sourced_site(folder, "factor", **pmf)[0] | excluding(PERIOD | {"quantity": "pmf_2"}),
        "weak_and_wet": plain_site(
            folder,
            "weak_and_wet",
            ROAD,
            **excluding(dry_only=True, min_nox_increment_ug_m3=150),
            model_constant=True,
            accept_findings=[
                {"check": "standing_offset", "quantity": "pm10", "why": "Side by side, they agree"}
            ],
        ),
    }


@built_jointly
def built(folder):
    return write_study(folder / "study.yml", "exclusions", sites(folder))


@pytest.fixture(scope="module")
def ask(built):
    return querying(built)


@pytest.fixture(scope="module")
def app_sites(built):
    with warehouse.connect(built.warehouse) as connection:
        yield {site.facts["site"]: site for site in all_sites(connection)}


def classes(ask, site, quantity="pm10"):
    sql = "from marts.emission_factors where site = ? and quantity = ? and is_default"
    return ask(sql, site, quantity).set_index("vehicle_class").value[["ldv", "hdv"]].tolist()


def counts(ask, site):
    sql = "from marts.emission_factors where site = ? and is_default and vehicle_class = 'fleet'"
    return ask(sql, site).set_index("quantity").n_intervals


def taken(ask, site, quantity="pm10"):
    steps = ask(
        "from marts.quantity_funnel where site = ? and quantity = ? and n_left_out > 0", site, quantity
    )
    return dict(zip(steps.reason, steps.n_left_out, strict=True))


def test_a_period_for_one_quantity_leaves_the_others_whole(ask):
    assert classes(ask, "quantity") == pytest.approx(PM10)
    assert taken(ask, "quantity") == {"missing_data": 2, "excluded_for_quantity": N_INSIDE - 1, "no_value": 2}
    assert taken(ask, "quantity", "pn") == {"missing_data": 2}
    sql = "select station, count(*) n from marts.concentrations where site = 'quantity' and quantity = 'pm10'"
    assert ask(f"{sql} group by 1 order by 1").n.tolist() == [len(ROAD) - 3, len(ROAD) - N_INSIDE]


@pytest.mark.parametrize("site", ["tracer", "station", "summed", "part_of_sum", "nox_and_parts"])
def test_a_period_without_its_tracer_is_excluded_for_all_and_is_not_called_missing(ask, site):
    assert classes(ask, site) == pytest.approx(PM10)
    assert taken(ask, site) == taken(ask, site, "pn") == {"excluded_period": N_INSIDE}


@pytest.mark.parametrize("site", ["span_checks", "every_whole"])
def test_a_period_repeats_in_elapsed_time_from_its_start_on(ask, site):
    reasons = ask("from marts.selection where site = ? order by interval_start", site).reason
    assert reasons.dropna().to_dict() == dict.fromkeys(CHECKED, "excluded_period")
    assert classes(ask, site) == pytest.approx(PM10)


def test_an_interval_that_keeps_enough_rows_still_counts(ask):
    assert classes(ask, "quarters") == pytest.approx(PM10)
    assert taken(ask, "quarters") == {}


def test_the_hour_that_autumn_repeats_is_excluded_in_both_passes(ask):
    assert taken(ask, "repeated_hour") == {"excluded_for_quantity": 2}


def test_a_range_or_a_mode_goes_alone(ask):
    n = counts(ask, "range")
    assert n[n != len(ROAD)].to_dict() == dict.fromkeys(["pn_18_50", "pn_mode1"], len(ROAD) - N_INSIDE)
    assert taken(ask, "range", "pn_mode1") == {"excluded_for_quantity": N_INSIDE}


def test_a_spectrum_takes_its_bins_ranges_and_modes(ask):
    n = counts(ask, "spectrum")
    assert set(n[["nox", "pm10", "pn"]]) == {len(ROAD)}
    assert set(n.drop(["nox", "pm10", "pn"])) == {len(ROAD) - N_INSIDE}
    assert taken(ask, "spectrum", "pv_50_100") == {"excluded_for_quantity": N_INSIDE}


@pytest.mark.parametrize(
    ("site", "lost"), [("source", "pm10_.*"), ("element", "pm10_.*|cu"), ("factor", "pm10_.*|pmf_.")]
)
def test_the_sources_keep_the_same_intervals(ask, site, lost):
    n = counts(ask, site)
    is_lost = n.index.str.fullmatch(lost)
    assert set(n[is_lost]) == {len(SOURCES_ROAD) - N_INSIDE}
    assert set(n[~is_lost]) == {len(SOURCES_ROAD)}
    assert taken(ask, site, "pm10_brake_wear") == {"excluded_for_quantity": N_INSIDE}
    if site != "factor":
        assert classes(ask, site, "pm10_brake_wear") == pytest.approx(BRAKE, rel=1e-3)


def test_a_weak_interval_that_fails_another_filter_counts_under_that(ask):
    is_weak, is_wet = ROAD["nox south"] - ROAD["nox north"] <= 150, ROAD.rain > 0
    assert (is_weak & is_wet).any() and (is_weak & ~is_wet).any()
    assert taken(ask, "weak_and_wet") == {"rain": is_wet.sum()}


def test_the_mart_and_the_report_list_the_periods(ask, app_sites):
    [row] = ask("from marts.excluded_periods where site = 'quantity'").itertuples()
    assert (row.quantity, row.station, row.why, str(row.local_end)) == (
        *("pm10", "south", "a leak"),
        "2024-10-24 00:00:00",
    )
    text = methods_paragraph(app_sites["quantity"])
    assert "Values of PM10 at south were left out for a local time from 2024-10-22 00:00 until" in text
    assert f"{len(ROAD) - N_INSIDE - 3} intervals for PM10" in text
    assert "until 2024-10-22 07:00 and again every 25 h" in methods_paragraph(app_sites["every_whole"])


def test_the_report_states_an_accepted_finding_and_the_fleets_constant(app_sites):
    text, plain = (methods_paragraph(app_sites[name]) for name in ("weak_and_wet", "tracer"))
    assert "standing offset were accepted for PM10: Side by side, they agree." in text
    assert "on n/d and a constant" in text and "ΣΔc" not in text
    assert "ΣΔc" in plain and "accepted" not in plain


def test_the_apps_funnel_ends_at_each_quantitys_own_intervals(app_sites):
    figure, table = coverage.funnel(app_sites["quantity"], "pn")
    assert figure.data.n_remaining.tolist() == [len(ROAD) - 2]
    assert table.shown.set_index("Quantity").Used["PM10"] == len(ROAD) - N_INSIDE - 3


@built_jointly
def london(folder, shared_data):
    period = {"from": "2009-01-01", "to": "2009-04-30", "quantity": "pm2_5"}
    return london_study(folder, shared_data, "london mended", **excluding(period))


def test_londons_pm2_5_is_mended_without_touching_its_pm10(london):
    """The figures are those of a separate calculation, in the data's SOURCE.md."""
    ask = querying(london)
    fleet = ask("from marts.emission_factors where is_default and vehicle_class = 'fleet'").set_index(
        "quantity"
    )
    assert fleet.value[["pm2_5", "pm10"]].tolist() == pytest.approx([43.73, 61.38], abs=0.03)
    assert fleet.n_intervals[["pm2_5", "pm10"]].tolist() == pytest.approx([5172, 7276], abs=1)
