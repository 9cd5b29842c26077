"""Elements and sources of PM10, planted without noise, and planted with it in the demo."""

import numpy as np
import pandas as pd
import pytest

import warehouse
from tests.joint_build import built_jointly
from tests.planted import plain_site, querying, source, stamps, truth, write_study
from warehouse.demo.avenue import AVENUE, PROFILES

ROAD = truth(days=8)
# Light and heavy, in mg/km. The rest has no tracer.
BRAKE, EXHAUST, DUST, REST = (8, 80), (15, 155), (3, 200), (2, 10)
FE_IN_FE2O3 = 0.6994
MIXTURES = {
    "brake": {
        "sb_2500_10000": 0.007,
        "sb_100_2500": 0.003,
        "cu": 0.05,
        "fe": FE_IN_FE2O3,
        "ba": 0.02,
        "pb": 1e-5,
    },
    "exhaust": {"bc": 1 / 1.45, "p": 0.01},
    "dust": {"ca": 0.101, "si": 0.2, "ti": 0.004},
}


def sourced_site(folder, name, *, uneven=(1,), columns=None, **apportionment):
    """Each source takes the multipliers in `uneven` in an order of its own, which PMF needs."""
    rng = np.random.default_rng(3)
    masses = pd.DataFrame(
        {
            key: (light * ROAD.ldv + heavy * ROAD.hdv)
            / 3600
            / ROAD.dilution
            * (rng.permutation(np.resize(uneven, len(ROAD))) if len(uneven) > 1 else 1)
            for key, (light, heavy) in {
                "brake": BRAKE,
                "exhaust": EXHAUST,
                "dust": DUST,
                "rest": REST,
            }.items()
        }
    )
    mixtures = pd.DataFrame(MIXTURES).fillna(0).T
    road = ROAD.assign(**{"pm10 south": ROAD["pm10 north"] + masses.sum(axis=1)})
    site = plain_site(folder, name, road, apportionment=apportionment)
    background = pd.DataFrame(rng.uniform(0, 0.01, (len(ROAD), 3)), ROAD.index, list(MIXTURES))
    for station, mass in (("south", masses[list(MIXTURES)] + background), ("north", background)):
        table = 1000 * mass @ mixtures
        keys = {species: {"variable": species, "unit": "ng/m3", "detection_limit": 0.01} for species in table}
        keys["pb"]["detection_limit"] = 5
        table = columns(table, keys) if columns else table
        table.assign(date=stamps(ROAD.index, "UTC")).to_csv(folder / f"{name}_{station}.csv", index=False)
        site["sources"].append(source(f"{name}_{station}.csv", keys, station=station))
    return site, masses


def with_gaps(table, keys):
    table.iloc[:30, table.columns.get_loc("sb_100_2500")] = np.nan
    return table


def with_given_uncertainty(table, keys):
    keys["cu"] = {"variable": "cu", "unit": "ng/m3", "calibration": {"factor": 2}}
    keys["cu u"] = {"variable": "cu_uncertainty", "unit": "ng/m3"}
    return table.assign(cu=table.cu / 2, **{"cu u": 1.5})


def with_faults(table, keys):
    """An outage of the soot monitor, calcium as an Xact writes it, and a species that is never seen."""
    table.iloc[:90, table.columns.get_loc("bc")] = np.nan
    calcium = table.ca.where(table.ca > 5, 0)
    keys |= {
        name: {"variable": name, "unit": "ng/m3"} for name in ("ca", "ca_uncertainty", "au", "au_uncertainty")
    }
    del keys["si"], keys["ti"], keys["p"]
    return table.assign(
        ca=calcium, ca_uncertainty=0.02 * calcium, au=np.resize([0, 1e-3], len(table)), au_uncertainty=0
    )


def iron_alone(table, keys):
    del keys["cu"], keys["sb_2500_10000"], keys["sb_100_2500"]
    keys["bc"]["detection_limit"] = 1e5
    keys["ca"]["variable"], keys["si"]["variable"] = "ca_0_10000", "ca_10000_30000"
    return table


def with_noise(table, keys):
    """Fpeak pulls in proportion to Q, so it leaves an exact fit as it is."""
    return table * np.random.default_rng(4).normal(1, 0.02, table.shape)


ON_AND_OFF = (0, 1, 2)
QUICK = {"factors": 3, "starts": 2, "bootstrap": 0, "error_fraction": 0.02}
SITES = {
    "tracers": {"columns": with_gaps},
    "remainder": {"resuspension": "remainder", "exhaust_per_bc": {"value": 2.9, "uncertainty": 0.29}},
    "increment": {
        "uneven": ON_AND_OFF,
        "columns": with_given_uncertainty,
        "pmf": QUICK | {"of": "increment"},
    },
    "relabelled": {"uneven": ON_AND_OFF, "pmf": QUICK | {"labels": {"ca": "building site"}}},
    "mislabelled": {"uneven": ON_AND_OFF, "pmf": QUICK | {"labels": {"cu": "brakes", "pb": "industry"}}},
    "faults": {"uneven": ON_AND_OFF, "columns": with_faults, "pmf": QUICK},
    "iron": {"columns": iron_alone},
    "one_station": {"uneven": ON_AND_OFF, "pmf": QUICK | {"of": "south"}},
    "unrotated": {"uneven": (1, 2, 3), "columns": with_noise, "pmf": QUICK | {"starts": 1}},
    "rotated": {"uneven": (1, 2, 3), "columns": with_noise, "pmf": QUICK | {"starts": 1, "fpeak": -2}},
}


@built_jointly
def built(folder):
    sites = {name: sourced_site(folder, name, **keys)[0] for name, keys in SITES.items()}
    sites["remainder"]["uncertainty"] = {"instruments": {"pm10": 0.15}}
    sites["short"] = sourced_site(folder, "short", pmf=QUICK | {"of": "increment"})[0] | {"interval": "1d"}
    return write_study(folder / "study.yml", "sources", sites)


@pytest.fixture(scope="module")
def planted(built, tmp_path_factory):
    return built, sourced_site(tmp_path_factory.mktemp("sources"), "increment", **SITES["increment"])[1]


@pytest.fixture(scope="module")
def marts(planted):
    return querying(planted[0])


def balance(marts, site):
    return marts("from marts.pm10_balance where site = ?", site).set_index(["source", "method"])


def test_tracers_give_the_planted_sources_and_the_rest_closes_the_balance(marts):
    rows = balance(marts, "tracers")
    expected = {"brake_wear": BRAKE, "exhaust": EXHAUST, "resuspension": DUST}
    for name, factors in expected.items():
        assert tuple(rows.loc[(name, "tracers"), ["ldv", "hdv"]]) == pytest.approx(factors, rel=1e-4)
    assert tuple(rows.loc[("unexplained", "remainder"), ["ldv", "hdv"]]) == pytest.approx(REST, rel=1e-3)
    counts = marts(
        "from marts.emission_factors where site = 'tracers' and is_default and quantity like 'pm10_%'"
    )
    assert set(counts.n_intervals) == {len(ROAD) - 30}


def test_the_constants_and_their_uncertainties_reach_the_factors(marts):
    rows = balance(marts, "remainder")
    assert tuple(rows.loc[("exhaust", "tracers"), ["hdv", "hdv_uncertainty"]]) == pytest.approx((310, 31))
    assert rows.hdv_uncertainty["brake_wear", "tracers"] == pytest.approx(
        80 * np.hypot(0.2, 0.4) / 3, rel=1e-3
    )
    factor = "from marts.{} where site = 'remainder' and quantity = ? and vehicle_class = 'hdv'"
    rest = marts(factor.format("emission_factors") + " and is_default", "pm10_resuspension").value.item()
    assert rest == pytest.approx(DUST[1] + REST[1] - EXHAUST[1], rel=1e-3)
    budget = marts(factor.format("uncertainty_budget"), "pm10_exhaust").set_index("component")
    assert budget.relative_uncertainty["extrapolation"] == pytest.approx(0.1)
    assert budget.share_of_variance.sum() == pytest.approx(1)


@pytest.mark.parametrize(
    ("made", "measured"), [("pm10_apportioned", "pm10"), ("pm10_exhaust", "bc"), ("pm10_brake_wear", "cu")]
)
def test_a_source_feels_a_gain_between_the_stations_as_its_tracers_do(marts, made, measured):
    rows = marts("from marts.increments where site = 'remainder'").groupby("quantity")
    own, tracer = (rows.background.sum()[name] / rows.increment.sum()[name] for name in (measured, "nox"))
    budget = marts(
        "from marts.uncertainty_budget where site = 'remainder' and quantity = ? "
        "and vehicle_class = 'fleet' and component = 'between_stations'",
        made,
    )
    assert budget.relative_uncertainty.item() == pytest.approx(0.02 * np.hypot(own, tracer), rel=1e-9)


def test_apportioned_pm10_has_the_uncertainty_of_the_pm10_instrument(marts):
    budget = marts(
        "from marts.uncertainty_budget where site = 'remainder' and quantity = 'pm10_apportioned' "
        "and component = 'instrument'"
    )
    assert set(budget.relative_uncertainty) == {0.15}


def test_a_source_has_statistics_only_of_its_increment(marts):
    assert set(marts("from marts.station_statistics where quantity = 'pm10_exhaust'").series) == {"increment"}


@pytest.mark.parametrize("estimator", ["instrumental", "model_a", "model_a_constant", "model_b_constant"])
def test_elements_have_factors_size_shares_and_ratios_to_copper(marts, estimator):
    rows = marts(
        "from marts.element_emission_factors where site = 'remainder' and vehicle_class = 'hdv' "
        "and estimator = ?",
        estimator,
    ).set_index("quantity")
    assert rows.value["sb_2500_10000"] == pytest.approx(80 * 0.007, rel=1e-4)
    assert rows.share_of_element["sb_100_2500"] == pytest.approx(0.3, rel=1e-4)
    assert rows.ratio_to_cu["ba"] == pytest.approx(0.02 / 0.05, rel=1e-4)
    assert list(rows.index[rows.is_below_limit]) == ["pb"]
    assert rows.status["pb"] == "below_detection_limit"


@pytest.mark.parametrize("site", ["increment", "one_station"])
def test_sources_follow_their_planted_increments(marts, planted, site):
    found = marts("from marts.increments where site = ? order by interval_start", site)
    for quantity, name in (
        ("pm10_brake_wear", "brake"),
        ("pm10_exhaust", "exhaust"),
        ("pm10_resuspension", "dust"),
    ):
        expected = planted[1][name]
        assert list(found.increment[found.quantity == quantity]) == pytest.approx(
            list(expected), abs=0.02 * expected.mean(), rel=0.02
        )
    assert ("pmf_1" in set(found.quantity)) == (site == "increment")


def test_profiles_come_back_where_each_source_is_sometimes_absent(marts):
    found = marts("from marts.pmf_profiles where site = 'increment'").pivot_table(
        "concentration", "quantity", "label"
    )
    for label, name in (("brake_wear", "brake"), ("exhaust", "exhaust"), ("resuspension", "dust")):
        assert found[label].corr(pd.Series(MIXTURES[name]).reindex(found.index, fill_value=0)) > 0.999


def test_a_given_uncertainty_is_calibrated_and_those_of_two_stations_add(marts):
    copper = marts("from marts.pmf_residuals where site = 'increment' and quantity = 'cu'")
    assert list(copper.uncertainty) == pytest.approx([np.hypot(3, 3) / 1000] * len(ROAD))
    assert marts("from marts.concentrations where quantity like '%uncertainty'").empty
    assert (
        marts("from marts.pmf_species where site = 'increment' and category = 'bad'").quantity.item() == "pb"
    )


def test_a_label_in_the_study_has_the_last_word_and_a_lost_source_is_announced(marts, planted):
    factors = marts("from marts.pmf_factors where site = 'relabelled'").set_index("suggested_label").label
    assert dict(factors) == {
        "brake_wear": "brake_wear",
        "exhaust": "exhaust",
        "resuspension": "building_site",
    }
    assert np.isnan(balance(marts, "relabelled").fleet["resuspension", "tracers"])
    warnings = "\n".join(planted[0].warnings)
    assert "relabelled: resuspension has no estimate from ca" in warnings
    assert "short: PMF has fewer than ten samples" in warnings
    assert "tracers: brake_wear has no estimate" not in warnings


def test_the_spread_over_equally_good_fits_is_announced_and_budgeted(marts, planted):
    """With one start, the only rival of a rotated fit is the fit before the rotation."""
    means = marts("from marts.increments where site like '%rotated'").pivot_table(
        "increment", "quantity", "site"
    )
    change = (means.unrotated / means.rotated - 1).abs()
    found = marts("from intermediate.int_source_uncertainties").set_index(["site", "quantity"])
    for quantity in ("pm10_brake_wear", "pm10_exhaust", "pm10_resuspension"):
        assert found.of_rotation["rotated", quantity] == pytest.approx(change[quantity], rel=1e-6)
    assert change["pm10_brake_wear"] > 0.03 > change["pm10_resuspension"] > 0.01
    budget = marts(
        "from marts.uncertainty_budget where site = 'rotated' and quantity = 'pm10_resuspension' "
        "and vehicle_class = 'fleet' and component = 'extrapolation'"
    )
    assert budget.relative_uncertainty.item() == pytest.approx(
        np.hypot(0.037 / 0.101, change["pm10_resuspension"])
    )
    warnings = "\n".join(planted[0].warnings)
    assert "/ rotated: Other PMF solutions fit as well, and change pm10_brake_wear" in warnings
    assert "and change pm10_resuspension" not in warnings
    assert "increment: Other PMF solutions" not in warnings


def statuses(marts, site):
    sql = "from marts.emission_factors where site = ? and is_default and vehicle_class = 'fleet'"
    return marts(sql, site).set_index("quantity")


def test_a_label_that_takes_a_source_away_makes_it_doubtful(marts, planted):
    assert (
        list(statuses(marts, "mislabelled").status[["pm10_brake_wear", "pm10_unexplained"]])
        == ["doubtful_factor"] * 2
    )
    warnings = "\n".join(planted[0].warnings)
    assert "mislabelled: The PMF factors behind pm10_brake_wear hold only 0 %" in warnings
    assert "The label industry was not used" in warnings


def test_gaps_and_zeros_do_not_become_medians_in_a_source(marts):
    rows = statuses(marts, "faults")
    assert rows.n_intervals["pm10_exhaust"] == len(ROAD) - 90
    assert rows.value["pm10_exhaust"] == pytest.approx(1.45 * rows.value["bc"], rel=0.03)
    sound = marts("from marts.increments where site = 'faults' and quantity in ('ca', 'pm10_resuspension')")
    means = sound.pivot_table("increment", "interval_start", "quantity").dropna().mean()
    assert means.pm10_resuspension == pytest.approx(means.ca / 0.101, rel=0.05)


def test_weak_tracers_weaken_their_source_and_coarse_dust_is_not_pm10(marts):
    rows = statuses(marts, "iron")
    assert list(rows.status[["pm10_brake_wear", "pm10_exhaust"]]) == [
        "unspecific_tracer",
        "below_detection_limit",
    ]
    assert balance(marts, "iron").hdv["resuspension", "tracers"] == pytest.approx(DUST[1], rel=1e-4)


def test_a_remainder_stands_once_and_is_flagged_if_negative(marts):
    rows = balance(marts, "remainder")
    assert "unexplained" not in rows.index.get_level_values("source")
    assert rows["flags"]["resuspension", "remainder"] == "negative"


@pytest.fixture(scope="module")
def avenue(demo):
    with warehouse.connect(demo[1]) as connection:
        yield lambda mart: connection.sql(f"from marts.{mart} where site = 'avenue'").df()


def test_noisy_planted_profiles_come_back(avenue):
    found = avenue("pmf_profiles").pivot_table("concentration", "quantity", "label")
    for name, profile in PROFILES.items():
        label = {"salt": "road_salt"}.get(name, name.removeprefix("pm10_"))
        assert found[label].corr(pd.Series(profile).reindex(found.index, fill_value=0)) > 0.95
    [run] = avenue("pmf_runs").query("is_chosen").itertuples()
    assert (avenue("pmf_residuals").scaled_residual ** 2).sum() == pytest.approx(run.q_true)


def test_noisy_planted_source_factors_come_back_within_15_percent(avenue):
    rows = avenue("pm10_balance").query("method == 'tracers'")
    assert len(rows) == 3
    for row in rows.itertuples():
        light, heavy = AVENUE.factors[f"pm10_{row.source}"]
        fleet = (1 - row.hdv_share) * light + row.hdv_share * heavy
        assert (row.ldv, row.hdv, row.fleet) == pytest.approx((light, heavy, fleet), rel=0.15)


def test_the_conditional_probability_is_that_of_a_separate_calculation(avenue):
    chlorine = avenue("concentrations").query("quantity == 'cl' and station == 'yard'")
    rows = chlorine.merge(avenue("intervals"), on="interval_start").query("wind_speed_m_s >= 0.9999999")
    northerly = np.cos(np.radians(rows.wind_direction_deg)) > np.cos(np.radians(15))
    expected = (rows.concentration > rows.concentration.quantile(0.75))[northerly].mean()
    found = avenue("conditional_probabilities").query(
        "quantity == 'cl' and station == 'yard' and wind_from_deg == 0"
    )
    assert found.probability.item() == pytest.approx(expected) and expected > 0.9


@pytest.mark.parametrize(
    ("keys", "change", "words"),
    [
        ({"pmf": {"factors": 3, "of": "roof"}}, None, "no station 'roof'"),
        ({"pmf": {"factors": 3, "species": ["cu", "zn", "fe", "ca"]}}, None, "zn is no mass concentration"),
        ({"pmf": {"factors": 2, "species": ["cu", "ca", "pm10"]}}, None, "count twice"),
        ({"pmf": {"factors": 3, "fpeak": 7}}, None, "fpeak: .* 5"),
        ({"pmf": {"factors": 11}}, None, "allow at most 10 factors"),
        ({"pmf": {"factors": 3, "labels": {4: "x"}}}, None, "nor a factor from 1 to 3"),
        ({"pmf": {"factors": 3}}, {"cu": {"variable": "cu", "unit": "ng/m3"}}, "none is known for cu"),
        ({"cu_in_brake_dust": {"value": 5, "uncertainty": 2}}, None, "a fraction of the mass"),
        ({}, {"ba": {"variable": "sb_1000_5000", "unit": "ng/m3"}}, "overlap"),
        ({}, {"ba": {"variable": "ba_1_10", "unit": "ng/m3"}}, "is in nm"),
        ({}, {"ba": {"variable": "zn_uncertainty", "unit": "ng/m3"}}, "uncertainty of nothing"),
        ({"resuspension": "calcium"}, {"ca": {"variable": "mg", "unit": "ng/m3"}}, "needs ca"),
    ],
)
def test_keys_that_do_not_fit_the_columns_are_refused(tmp_path, keys, change, words):
    site, _ = sourced_site(tmp_path, "s", **keys)
    for one in site["sources"][1:]:
        one["columns"] |= change or {}
    with pytest.raises(warehouse.InputError, match=words):
        warehouse.build(write_study(tmp_path / "study.yml", "x", {"s": site}), tmp_path / "w.duckdb")
