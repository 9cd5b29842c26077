"""Simulated sites with a standing offset, with a wrong tracer ratio, and with fixed subsets."""

import numpy as np
import pytest
from pydantic import ValidationError

from tests.joint_build import built_jointly
from tests.planted import NOX, PM10, plain_site, querying, truth, write_study
from warehouse.study.estimators import TwoSubsets

OFFSET = 4.0
ROAD, FIXED_SHARE, NOISY = truth(), truth(share=0.07), truth(noise=0.05)
MEAN_NOX = (NOX[0] * ROAD.ldv + NOX[1] * ROAD.hdv).sum() / (ROAD.ldv + ROAD.hdv).sum()
SHARE = ROAD.hdv.sum() / (ROAD.ldv + ROAD.hdv).sum()


def offset(road):
    return road.assign(**{"pm10 south": road["pm10 south"] + OFFSET})


def increment(road, quantity):
    return road[f"{quantity} south"] - road[f"{quantity} north"]


def true_fleet(road):
    return increment(road, "pm10").sum() / ((road.ldv + road.hdv) / 3600 / road.dilution).sum()


def with_ratio(ratio, mean=MEAN_NOX):
    """The NOx factors that have this ratio, and this mean over ROAD's vehicles."""
    light = mean / (1 - SHARE + ratio * SHARE)
    return light, ratio * light


def tracer(light, heavy):
    return {"nox_tracer": {"ldv_g_km": float(light) / 1000, "hdv_g_km": float(heavy) / 1000}}


def refitted(light, heavy):
    """ROAD's default factors of PM10 under these NOx factors."""
    counts = ROAD[["ldv", "hdv"]].to_numpy()
    exposures = counts * (increment(ROAD, "nox").to_numpy() / (counts @ [light, heavy]))[:, None]
    ldv, hdv = np.linalg.solve(counts.T @ exposures, counts.T @ increment(ROAD, "pm10"))
    return {"ldv": ldv, "hdv": hdv, "fleet": increment(ROAD, "pm10").sum() / exposures.sum()}


@built_jointly
def built(folder):
    nox_at_10 = (ROAD[["ldv", "hdv"]] @ with_ratio(10)) / 3600 / ROAD.dilution
    roads = {
        "plain": (ROAD, {}),
        "offset": (offset(ROAD), {}),
        "constant": (offset(ROAD), {"model_constant": True}),
        "fixed_share": (offset(FIXED_SHARE), {"model_constant": True}),
        "steady": (ROAD.assign(ldv=1000, hdv=100), {"model_constant": True}),
        "assumes_2": (
            ROAD.assign(**{"nox south": ROAD["nox north"] + nox_at_10}),
            {"dilution": tracer(*with_ratio(2))},
        ),
        "limits": (NOISY, {"two_subsets": {"hdv_share_below": 0.04, "hdv_share_above": 0.15}}),
        "nickel": (NOISY, {"two_subsets": {}}),
    }
    sites = {name: plain_site(folder, name, road, **keys) for name, (road, keys) in roads.items()}
    return write_study(folder / "s.yml", "offsets", sites)


@pytest.fixture(scope="module")
def marts(built):
    return querying(built)


def pm10(marts, mart, site, where="true"):
    return marts(f"from marts.{mart} where site = ? and quantity = 'pm10' and {where}", site)


def test_the_default_counts_an_offset_as_emission_and_instrumental_constant_does_not(marts):
    [default] = pm10(
        marts, "emission_factors", "offset", "is_default and vehicle_class = 'fleet'"
    ).itertuples()
    assert (default.estimator, default.value) == ("ratio_of_sums", pytest.approx(true_fleet(offset(ROAD))))
    rows = pm10(marts, "emission_factors", "offset", "estimator = 'instrumental_constant'").set_index(
        "vehicle_class"
    )
    assert rows.value.to_dict() == pytest.approx({"fleet": true_fleet(ROAD), "ldv": PM10[0], "hdv": PM10[1]})
    assert rows.hdv_share["fleet"] == default.hdv_share
    constants = pm10(marts, "class_splits", "offset").set_index("estimator").constant.dropna()
    assert constants.to_dict() == pytest.approx(
        dict.fromkeys(["instrumental_constant", "model_a_constant", "model_b_constant"], OFFSET)
    )


@pytest.mark.parametrize(("site", "road"), [("constant", ROAD), ("fixed_share", FIXED_SHARE)])
def test_model_constant_reaches_the_fleet_and_all_that_rests_on_it(marts, site, road):
    fleet, expected = "vehicle_class = 'fleet'", pytest.approx(true_fleet(road))
    [default] = pm10(marts, "emission_factors", site, f"is_default and {fleet}").itertuples()
    assert (default.estimator, default.value, default.status) == ("instrumental_constant", expected, "ok")
    budget = pm10(marts, "uncertainty_budget", site, fleet)
    assert budget.component.is_unique and list(budget.value.unique()) == [expected]
    compared = "select distinct value from marts.comparison where reference = 'offsets' and quantity = 'pm10'"
    assert marts(f"{compared} and site = ? and {fleet}", site).value.item() == expected
    spread = pm10(marts, "method_spread", site, f"{fleet} and nox_threshold_ug_m3 is null")
    assert spread.set_index("estimator").ratio_to_default.to_dict() == pytest.approx(
        {"instrumental_constant": 1, "ratio_of_sums": true_fleet(offset(road)) / true_fleet(road)}
    )
    assert list(pm10(marts, "fitted_increments", site).residual) == pytest.approx([0] * len(road), abs=1e-9)


def test_under_model_constant_the_fleet_is_the_mix_of_the_recommended_classes(marts):
    rows = pm10(marts, "emission_factors", "constant", "is_default").set_index("vehicle_class")
    share = rows.hdv_share["fleet"]
    assert rows.estimator["ldv"] == rows.estimator["hdv"] == "instrumental"
    assert rows.value["fleet"] == pytest.approx((1 - share) * rows.value["ldv"] + share * rows.value["hdv"])


def test_steady_traffic_cannot_tell_an_offset_from_emission(marts):
    rows = pm10(marts, "emission_factors", "steady", "is_default")
    assert list(rows.status) == ["not_identifiable"] * 3
    assert rows.value.isna().all()
    assert pm10(marts, "fitted_increments", "steady").fitted.isna().tolist() == [True] * len(ROAD)


def test_the_split_at_each_ratio_is_that_of_a_study_which_assumes_it(marts):
    rows = pm10(marts, "split_by_tracer_ratio", "plain")
    assumed = NOX[1] / NOX[0]
    assert list(rows.tracer_ratio) == pytest.approx([0.5, 1, 2, 3, 5, 10, assumed, 15, 20, 30])
    assert list(rows[rows.is_assumed].tracer_ratio) == pytest.approx([assumed])
    for row in rows.itertuples():
        expected = refitted(*with_ratio(row.tracer_ratio))
        assert {name: getattr(row, name) for name in expected} == pytest.approx(expected)
        assert row.hdv_to_ldv == pytest.approx(expected["hdv"] / expected["ldv"])


def test_a_wrong_ratio_gives_a_wrong_split_and_the_true_ratio_the_planted_one(marts):
    rows = pm10(marts, "split_by_tracer_ratio", "assumes_2").set_index("tracer_ratio")
    assert list(rows.is_assumed[[2]]) == [True]
    assert rows.hdv[2] < PM10[1] / 2
    assert (rows.ldv[10], rows.hdv[10]) == pytest.approx(PM10)


def test_only_a_split_of_another_quantity_than_the_tracer_has_ratios(marts):
    rows = marts("from marts.split_by_tracer_ratio")
    assert set(rows.quantity) == {"pm10", "pn"}
    assert set(rows.site).isdisjoint({"fixed_share", "steady"})


@pytest.mark.parametrize("vehicle_class", ["fleet", "ldv", "hdv"])
def test_a_classs_tracer_factor_adds_only_what_the_fleets_does_not_explain(marts, vehicle_class):
    def sensitivity(light, heavy):
        step = np.array([light, heavy]) * 1e-4
        up, down = (refitted(*(NOX * (1 + by * step)))[vehicle_class] for by in (1, -1))
        return np.log(up / down) / 2e-4

    rows = pm10(marts, "uncertainty_budget", "plain", f"vehicle_class = '{vehicle_class}'").set_index(
        "component"
    )
    of_lorries = SHARE * NOX[1] / MEAN_NOX
    expected = {
        "tracer_factors": 0.2 * sensitivity(1, 1),
        "ldv_tracer_factor": 0.2 * abs(sensitivity(1, 0) - (1 - of_lorries)),
        "hdv_tracer_factor": 0.2 * abs(sensitivity(0, 1) - of_lorries),
    }
    assert rows.relative_uncertainty[list(expected)].to_dict() == pytest.approx(expected, abs=1e-6)
    assert rows.total_relative_uncertainty.iloc[0] == pytest.approx(np.linalg.norm(rows.relative_uncertainty))


def test_fixed_limits_choose_the_two_subsets(marts):
    road = NOISY[increment(NOISY, "nox") > 20]
    share = (road.hdv / (road.ldv + road.hdv)).round(9)
    emission = increment(road, "pm10") / increment(road, "nox") * (road[["ldv", "hdv"]] @ NOX)
    subsets = share < 0.04, share > 0.15
    expected = np.linalg.solve(
        [road[rows][["ldv", "hdv"]].mean() for rows in subsets], [emission[rows].mean() for rows in subsets]
    )
    rows = pm10(marts, "emission_factors", "limits", "estimator = 'two_subsets'").set_index("vehicle_class")
    assert list(rows.value[["ldv", "hdv"]]) == pytest.approx(list(expected))
    assert set(rows.n_intervals) == {sum(map(sum, subsets))}


def test_a_street_without_hours_of_85_percent_lorries_has_no_split_by_nickels_limits(marts):
    rows = pm10(marts, "emission_factors", "nickel", "estimator = 'two_subsets'")
    assert list(rows.status) == ["too_few_intervals"] * 2


def test_subsets_that_overlap_are_refused():
    with pytest.raises(ValidationError, match="the subsets overlap"):
        TwoSubsets(hdv_share_above=0.1)
