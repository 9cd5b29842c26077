"""Faults from the files to the statuses, the lines that a finding gives to paste, and its acceptance."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml

import warehouse
from benchmarks.faults.street import simulate
from tests.joint_build import built_jointly
from tests.london import london_study
from tests.planted import air_columns, querying, site, site_columns, source, write_study

STREET = simulate(np.random.default_rng(11), 42)
HOURS = np.arange(24 * 42)
INCREMENT = np.mean(STREET.kerb - STREET.background)
SATURDAY = np.flatnonzero(np.diff(STREET.is_workday * 1) < 0)[0] + 1
FIRST = pd.Timestamp("2024-05-11") - pd.Timedelta(hours=SATURDAY)
TRACER = {"nox_tracer": {"ldv_g_km": 0.35, "hdv_g_km": 2.8}}
REASON = "Dust from the pavement, <b>not</b> an offset"
OFFSET = replace(STREET, kerb=STREET.kerb + 0.5 * INCREMENT)
NO_NORTHBOUND = STREET.counts * np.where((HOURS // 24 % 2 == 0)[:, None, None], [[0], [1]], 1)


def street_site(folder, name, street, **keys):
    """`co` is sound whatever ails `pm10`. The stamps are in UTC, two hours behind the site's clock."""
    table = {
        "date": FIRST + pd.to_timedelta(HOURS - 2, unit="h"),
        "nox south": street.nox_kerb,
        "nox north": street.nox_background,
        "no2 south": street.nox_kerb / 3,
        "no2 north": street.nox_background / 3,
        "pm10 south": street.kerb,
        "pm10 north": street.background,
        "co south": 20 * STREET.kerb,
        "co north": 20 * STREET.background,
        "temperature": 15 + 5 * np.sin(HOURS / 50),
        "dilution": street.dilution,
    }
    columns = air_columns("nox", "no2", "pm10", "co") | site_columns(temperature=("temperature", "degC"))
    if keys.get("dilution", {}).get("series"):
        columns |= site_columns(dilution=("dilution", "m2/s"))
    for at, direction in enumerate(("northbound", "southbound")):
        for kind, counts in zip(("ldv", "hdv"), street.counts[:, at].T, strict=True):
            table[f"{kind} {direction}"] = counts
            columns[f"{kind} {direction}"] = {"variable": kind, "unit": "veh/h", "direction": direction}
    pd.DataFrame(table).to_csv(folder / f"{name}.csv", index=False)
    return site([source(f"{name}.csv", columns, ignore_checks=["stuck"])], **({"dilution": TRACER} | keys))


@built_jointly
def built(folder):
    noise = np.random.default_rng(0).normal(0, 0.1, len(HOURS))
    reactive = {"tracer": {"variable": "no2", "ldv_g_km": 0.1, "hdv_g_km": 0.9, "min_increment_ug_m3": 1}}
    accepted = [{"check": "standing_offset", "quantity": "PM10", "why": REASON}]
    plans = {
        "sound": (STREET, {}),
        "offset": (OFFSET, {}),
        "accepted": (OFFSET, {"accept_findings": accepted}),
        "constant": (OFFSET, {"model_constant": True}),
        "dead": (replace(STREET, background=np.where(HOURS // 168 == 2, noise, STREET.background)), {}),
        "span": (replace(STREET, nox_kerb=np.where(HOURS % 25 == 3, 800, STREET.nox_kerb)), {}),
        "outage": (replace(STREET, counts=NO_NORTHBOUND), {"dilution": {"series": True}}),
        "reactive": (STREET, {"dilution": reactive}),
    }
    sites = {name: street_site(folder, name, street, **keys) for name, (street, keys) in plans.items()}
    return write_study(folder / "study.yml", "faults", sites)


@pytest.fixture(scope="module")
def marts(built):
    return querying(built)


@pytest.fixture(scope="module")
def builds(built, marts):
    """The second build has pasted the lines of each site's first finding."""
    folder = built.warehouse.parent
    sites = yaml.safe_load((folder / "study.yml").read_text(encoding="utf-8"))["sites"]
    lines = marts(
        "select site, any_value(study_lines) from marts.findings where quantity = 'pm10' group by site"
    )
    pasted = {name: sites[name] | yaml.safe_load(text) for name, text in lines.dropna().to_numpy()}
    second = write_study(folder / "second.yml", "faults", pasted)
    return marts, querying(warehouse.build(second, folder / "second.duckdb"))


def fleet(marts, name, quantity="pm10"):
    sql = "from marts.emission_factors where site = ? and quantity = ? and is_default"
    return marts(sql + " and vehicle_class = 'fleet'", name, quantity).iloc[0]


def test_each_site_has_its_own_fault_and_no_other(marts):
    found = marts("select site, check_name, quantity from marts.findings where is_serious")
    assert set(found.itertuples(index=False, name=None)) == {
        ("offset", "standing_offset", "pm10"),
        ("accepted", "standing_offset", "pm10"),
        ("dead", "dead_analyser", "pm10"),
        *(("span", "span_checks", quantity) for quantity in ("pm10", "co")),
        *(("outage", "direction_outage", quantity) for quantity in ("pm10", "co", "nox")),
        *(("reactive", "reactive_tracer", quantity) for quantity in ("pm10", "co", "nox")),
    }


@pytest.mark.parametrize(
    "mart",
    ["emission_factors", "method_spread", "uncertainty_budget", "grouped_emission_factors", "nox_ratios"],
)
def test_a_serious_finding_takes_ok_from_its_quantity_alone(marts, mart):
    sql = (
        f"select distinct site, quantity from marts.{mart} where status = 'ok' and site in ('sound', 'dead')"
    )
    assert set(marts(sql + " and quantity != 'nox'").itertuples(index=False, name=None)) == {
        ("sound", "pm10"),
        ("sound", "co"),
        ("dead", "co"),
    }


def test_a_line_in_temperature_and_the_comparison_carry_the_finding(marts):
    lines = marts("select quantity, status from marts.temperature_fits where site = 'dead'").set_index(
        "quantity"
    )
    assert lines.status["pm10"] == "serious_finding" != lines.status["co"]
    sql = "from marts.harmonised_emission_factors where site = 'dead' and quantity = 'pm10'"
    assert set(marts(sql)["flags"]) == {"serious_finding"}


def test_a_finding_names_its_station_and_its_period_in_civil_time(marts):
    [found] = marts("from marts.findings where site = 'dead' and is_serious").itertuples()
    first, last = (FIRST + pd.Timedelta(weeks=n) for n in (2, 3))
    assert [found.period_start, found.period_end] == [at - pd.Timedelta(hours=2) for at in (first, last)]
    assert f"from {first.day} May 2024, 00:00" in found.message
    assert "pm10 at north" in found.message
    assert "dead analyser" in fleet(marts, "dead").note


@pytest.mark.parametrize("name", ["dead", "span"])
def test_the_pasted_lines_give_the_foretold_factor_and_restore_ok(builds, name):
    [effect] = builds[0](
        "from marts.findings where site = ? and quantity = 'pm10' and is_serious", name
    ).effect
    before, after = (fleet(marts, name) for marts in builds)
    assert (before.status, after.status) == ("serious_finding", "ok")
    assert after.value == pytest.approx(before.value * (1 + effect), rel=1e-6)
    assert after.value == pytest.approx(STREET.true_factor, rel=0.06)


def test_an_accepted_finding_restores_ok_and_stays_with_the_result(marts):
    assert fleet(marts, "offset").status == "serious_finding"
    accepted = fleet(marts, "accepted")
    assert (accepted.status, accepted.value) == ("ok", pytest.approx(fleet(marts, "offset").value))
    assert REASON in accepted.note
    assert list(marts("from marts.findings where site = 'accepted' and is_serious").accepted_reason) == [
        REASON
    ]


def test_a_fit_with_a_constant_is_ok_beside_an_offset_but_the_groups_are_not(marts):
    factor = fleet(marts, "constant")
    assert (factor.status, factor.value) == ("ok", pytest.approx(STREET.true_factor, rel=0.1))
    groups = marts("from marts.grouped_emission_factors where site = 'constant' and quantity = 'pm10'")
    assert "serious_finding" in set(groups.status) and "ok" not in set(groups.status)


@built_jointly
def london_built(folder, shared_data):
    return london_study(folder, shared_data, "london")


def test_londons_step_in_pm2_5_is_found_and_dated(london_built):
    london = querying(london_built)
    [step] = london("from marts.findings where quantity = 'pm2_5' and is_serious").itertuples()
    assert (step.check_name, step.period_start.month, step.period_end.month) == ("step", 1, 5)
    factor = fleet(london, "marylebone", "pm2_5")
    # The campaign's SOURCE.md has 33.08 for the year, and 43.73 from May on.
    assert (factor.status, factor.value) == ("serious_finding", pytest.approx(33.08, abs=0.005))
    assert factor.value * (1 + step.effect) == pytest.approx(43.73, rel=0.01)


@built_jointly
def cases_built(folder, shared_data):
    return sorted((shared_data.parent / "cases" / "data").glob("*/study.yml"))


def test_the_shared_cases_get_the_findings_that_name_their_faults(cases_built):
    cases = querying(cases_built)
    found = cases(
        """
        select site, check_name, strftime(period_start, '%a %d %H') from marts.findings
        where is_serious and quantity = 'pm10'
        """
    )
    assert set(found.itertuples(index=False, name=None)) == {
        ("fireworks_kerb", "spikes", "Thu 18 00"),
        ("nox_kerb_noisy_zero_thu_tue", "dead_analyser", "Thu 25 00"),
        ("nox_kerb_noisy_zero_week", "dead_analyser", "Mon 22 00"),
        ("pm_bg_noisy_zero_week", "dead_analyser", "Thu 25 00"),
        ("road", "direction_outage", "Tue 18 07"),
        ("span_check_25h", "span_checks", "Mon 08 03"),
    }
