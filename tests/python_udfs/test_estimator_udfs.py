"""The estimators as SQL calls them, against statsmodels, SciPy and plain sums."""

from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.regression.linear_model import OLS
from statsmodels.sandbox.regression.gmm import IV2SLS

from python_udfs import arrays
from python_udfs.estimators.by_name import ESTIMATORS
from tests.commands import ROOT
from tests.python_udfs.calling import keyed, of_flat_list, of_matrix, with_gaps
from tests.python_udfs.samples import HEAVY, LIGHT, planted

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SCALES = [2.0, 1.0, 1.0, 0.5, 3.0, 1.0]
EXACT = 6
FLEET_CONSTANT = "instrumental_constant, fleet"
SETTINGS = f"{SCALES}, 3, [5, 42.5, 1000], [2], {list(ESTIMATORS)}, 10, 0, true, null"


def street():
    """Six quantities. The first has gaps of its own, the next is empty, and the last fits exactly."""
    sample = planted(600)
    sample = sample.where(sample.position % 50 != 7)
    rng, n = np.random.default_rng(5), len(sample.day)
    noisy = sample.signal + rng.normal(0, 2e4, (4, n))
    nox = with_gaps(rng.uniform(0, 100, n), 1)
    is_clear = rng.random(n) < 0.9
    return SimpleNamespace(
        **{name: getattr(sample, name) for name in ("position", "day", "ldv", "hdv")},
        exposure=with_gaps(sample.inverse * (sample.ldv + sample.hdv), 2),
        is_selected=is_clear & (nox > 20),
        is_clear=is_clear,
        nox=nox,
        tracer_share=8 * sample.hdv / (sample.ldv + 8 * sample.hdv),
        tracer_ratio=np.full(n, 8.0),
        increments=[
            with_gaps(noisy[0], 3),
            np.full(n, np.nan),
            *(with_gaps(values, 4) for values in (*noisy[1:], sample.signal)),
        ],
    )


def columns_of(site):
    *shared, increments = vars(site).values()
    return [3600 * site.position, *shared, *increments]


def estimated(columns, settings=SETTINGS):
    """By position, variant and estimator. The fleet's row of instrumental_constant is FLEET_CONSTANT."""
    found = of_matrix("estimate_factors", columns, settings)
    for one in found:
        if one["is_fleet"] and one["estimator"] == "instrumental_constant":
            one["estimator"] = FLEET_CONSTANT
    return keyed(found, "position", "variant", "estimator")


def usable(position):
    """One quantity's rows as a data frame."""
    rows = vars(street())
    signal = rows.pop("increments")[position - 1] * SCALES[position - 1]
    x = pd.DataFrame({**rows, "signal": signal}).set_index("position", drop=False)
    x = x.assign(previous=x.signal.reindex(x.index - 1).to_numpy(), inverse=x.exposure / (x.ldv + x.hdv))
    return x.assign(share=x.hdv / (x.ldv + x.hdv)).dropna(subset=["signal", "exposure"])


def two_stage(x):
    counts = np.column_stack([x.ldv, x.hdv, np.ones(len(x))])
    design = counts * np.column_stack([x.inverse, x.inverse, np.ones(len(x))])
    return IV2SLS(x.signal.to_numpy(), design, counts).fit().params


def picked(struct, names):
    return [struct[name] for name in names.split()]


@pytest.fixture(scope="module")
def estimates():
    return estimated(columns_of(street()))


def test_the_estimators_are_those_of_the_seed():
    seed = pd.read_csv(ROOT / "seeds" / "estimators.csv").query("n_stations == 2")
    seed = seed.groupby("vehicle_class").estimator.agg(tuple)
    assert seed["ldv"] == seed["hdv"] == ESTIMATORS
    assert set(seed["fleet"]) == {"ratio_of_sums", "instrumental_constant", "mean", "median"}


def test_only_the_first_columns_are_varied_and_an_average_needs_a_selected_interval(estimates):
    of_selected = [name for name in ESTIMATORS if not name.startswith("instrumental")]
    variants = {
        "threshold 5": ["mean", "median", *of_selected],
        "threshold 42.5": ["mean", "median", *of_selected],
        "threshold 1000": of_selected,
        "more_lorries": [FLEET_CONSTANT, "instrumental_constant", "instrumental"],
        "higher_tracer_ratio": [FLEET_CONSTANT, "instrumental"],
        "tracer_ratio 2": [FLEET_CONSTANT, "instrumental"],
    }
    assert set(estimates) == {
        *((at, "study", name) for at in (1, 3, 4, 5, 6) for name in ("mean", "median", "ratio_of_sums")),
        *((at, "study", name) for at in (1, 3, 4, 5, 6) for name in (*ESTIMATORS, FLEET_CONSTANT)),
        *((at, variant, name) for at in (1, 3) for variant, names in variants.items() for name in names),
    }
    assert picked(estimates[1, "threshold 1000", "ols"], "status n_intervals") == ["too_few_intervals", 0]


@pytest.mark.parametrize(
    ("position", "variant", "threshold"), [(1, "study", 20), (5, "study", 20), (3, "threshold 42.5", 42.5)]
)
def test_the_selected_intervals_give_what_scipy_and_statsmodels_give(estimates, position, variant, threshold):
    x = usable(position).query(f"is_clear and nox > {threshold}")
    factors, limits = x.signal / x.exposure, "n_intervals value ci_low ci_high hdv_share"
    assert picked(estimates[position, variant, "mean"], limits) == pytest.approx(
        [len(x), factors.mean(), *stats.ttest_1samp(factors, 0).confidence_interval(), x.share.mean()]
    )
    assert picked(estimates[position, variant, "median"], limits) == pytest.approx(
        [len(x), factors.median(), *stats.quantile_test(factors).confidence_interval(), x.share.median()]
    )
    emission, counts = x.signal / x.inverse, x[["ldv", "hdv"]]
    residuals = OLS(emission, counts).fit().resid
    kept = residuals.between(*residuals.quantile([0.03, 0.97]))
    exposures = counts.mul(x.inverse, axis=0).assign(constant=1)
    for name, model in {
        "ols": OLS(emission, counts),
        "trimmed_ols": OLS(emission[kept], counts[kept]),
        "share_regression": OLS(factors, np.column_stack([1 - x.share, x.share])),
        "model_a": OLS(x.signal, exposures),
        "model_b": OLS(x.signal, exposures.assign(previous=x.previous), missing="drop"),
    }.items():
        found = picked(estimates[position, variant, name], "n_intervals ldv_low ldv_high hdv_low hdv_high")
        assert found == pytest.approx([model.nobs, *np.asarray(model.fit().conf_int())[:2].ravel()])


@pytest.mark.parametrize(("position", "variant"), [(1, "study"), (4, "study"), (3, "more_lorries")])
def test_the_default_estimators_use_every_usable_interval(estimates, position, variant):
    x = usable(position)
    if variant == "more_lorries":
        x = x.assign(hdv=1.1 * x.hdv, inverse=x.inverse * (x.ldv + 8 * x.hdv) / (x.ldv + 8.8 * x.hdv))
    exposure = x.inverse * (x.ldv + x.hdv)
    share, (ldv, hdv, constant) = np.average(x.hdv / (x.ldv + x.hdv), weights=exposure), two_stage(x)
    fleet = "n_intervals value hdv_share"
    assert picked(estimates[position, variant, "instrumental"], "ldv hdv constant") == pytest.approx(
        [ldv, hdv, constant]
    )
    assert picked(estimates[position, variant, FLEET_CONSTANT], fleet) == pytest.approx(
        [len(x), (1 - share) * ldv + share * hdv, share]
    )
    plain = estimated(columns_of(street()), SETTINGS.replace("true", "false"))
    assert picked(plain[position, variant, "ratio_of_sums"], fleet) == pytest.approx(
        [len(x), x.signal.sum() / exposure.sum(), share]
    )


@pytest.mark.parametrize("ldv_emits", [True, False])
def test_another_tracer_ratio_keeps_the_tracers_emission_over_the_sites_usable_intervals(ldv_emits):
    site, x = street(), usable(3)
    site.tracer_ratio *= 1 if ldv_emits else np.nan
    ldv, hdv = (counts[~np.isnan(site.exposure)].sum() for counts in (site.ldv, site.hdv))
    assumed = (ldv_emits * x.ldv + 8 * x.hdv) / (ldv_emits * ldv + 8 * hdv)
    x = x.assign(inverse=x.inverse * assumed / ((x.ldv + 2 * x.hdv) / (ldv + 2 * hdv)))
    light, heavy, constant = two_stage(x)
    found = estimated(columns_of(site))
    assert picked(found[3, "tracer_ratio 2", "instrumental"], "ldv hdv") == pytest.approx([light, heavy])
    assert found[3, "tracer_ratio 2", FLEET_CONSTANT]["value"] == pytest.approx(
        (x.signal - constant).sum() / (x.inverse * (x.ldv + x.hdv)).sum()
    )


def test_an_exact_fit_among_noisy_ones_keeps_its_intervals_and_its_factors(estimates):
    for name in ESTIMATORS:
        found = picked(estimates[EXACT, "study", name], "status ldv_low hdv_high")
        assert found == ["ok", pytest.approx(LIGHT), pytest.approx(HEAVY)]
    assert estimates[EXACT, "study", "trimmed_ols"]["n_intervals"] == usable(EXACT).is_selected.sum()


def test_a_column_of_a_matrix_gets_what_it_gets_alone(estimates):
    x = usable(4)
    time = 3600 * x.position
    alone = [time, x.signal, x.inverse, x.ldv, x.hdv, x.is_selected, x.day, x.position, x.previous]
    splits = of_flat_list(f"class_splits({list(ESTIMATORS)}, {{}}, 10, 0, true)", alone)
    for name, split in zip(ESTIMATORS, splits, strict=True):
        assert {field: estimates[4, "study", name][field] for field in split} == pytest.approx(split)
    margin = of_flat_list("ratio_margin({})", [time, x.signal, x.exposure, x.share, x.day])
    value, high, method = picked(estimates[4, "study", "ratio_of_sums"], "value ci_high ci_method")
    assert margin == {"half_width": pytest.approx(high - value), "method": method}


def test_a_matrix_that_is_too_large_to_copy_at_once_gives_the_same(estimates, monkeypatch):
    monkeypatch.setattr(arrays, "_MAX_CELLS", 1500)
    assert estimated(columns_of(street())) == {
        key: pytest.approx(one, abs=1e-6) for key, one in estimates.items()
    }


@pytest.mark.parametrize("thresholds", ["null", "[]"])
def test_one_interval_gives_a_fleet_factor_without_limits_and_no_split(thresholds):
    found = estimated(
        [[0], 1, 0, 90, 10, 4, 1, 1, 50, np.nan, np.nan, 6],
        f"[2], 1, {thresholds}, [], ['ols'], 1, 0, false, []",
    )
    assert {key[1:]: picked(one, "status value ci_low") for key, one in found.items()} == {
        ("study", "mean"): [None, 3, None],
        ("study", "median"): [None, 3, None],
        ("study", "ratio_of_sums"): ["ok", 3, None],
        ("study", "ols"): ["too_few_intervals", None, None],
        ("more_lorries", "ratio_of_sums"): ["ok", pytest.approx(3 / 1.01), None],
        ("more_lorries", "instrumental"): ["too_few_intervals", None, None],
    }


def test_constant_traffic_gives_a_fleet_factor_and_no_split():
    hours = np.arange(200)
    columns = [3600 * hours, hours, hours // 24, 90, 10, 4, 1, 1, 50, np.nan, np.nan, 6]
    for (_, _, name), one in estimated(
        columns, f"[2], 0, [], [], {list(ESTIMATORS)}, 10, 0, true, []"
    ).items():
        expected = (
            ["not_identifiable", None, None]
            if name in (*ESTIMATORS, FLEET_CONSTANT)
            else [one["status"], 3, 3]
        )
        assert picked(one, "status ci_low ci_high") == expected


def test_each_column_needs_a_scale():
    with pytest.raises(duckdb.Error, match="1 scales for 6 columns"):
        estimated(columns_of(street()), "[1], 0, [], [], [], 10, 0, true, []")


def test_each_group_has_its_own_ratio_of_sums():
    site = street()
    hours, share = with_gaps(site.position % 3, 6), site.hdv / (site.ldv + site.hdv)
    columns = [site.position, site.day, site.exposure, share, hours, -1, *site.increments]
    found = keyed(of_matrix("ratios_of_sums", columns, "2"), "position", "grouping_number", "label")
    expected = {}
    for position, signal in enumerate(site.increments, 1):
        x = pd.DataFrame({"signal": signal, "exposure": site.exposure, "share": share, 1: hours, 2: -1})
        for number in (1, 2):
            for label, rows in x.dropna(subset=["signal", "exposure"]).groupby(number):
                sums = rows.signal.sum(), rows.exposure @ rows.share
                expected[position, number, label] = pytest.approx([len(rows), *(sums / rows.exposure.sum())])
    assert {key: picked(one, "n_intervals value hdv_share") for key, one in found.items()} == expected


def test_last_digits_do_not_choose_the_method_of_an_exact_ratios_interval():
    hours, chance = np.arange(240), np.random.default_rng(2)
    exposure, share = chance.uniform(1, 9, 240), chance.uniform(0.05, 0.2, 240)
    tracer = exposure * (400 * (1 - share) + 4000 * share)
    signals = tracer * (1 + np.finfo(float).eps * chance.integers(-20, 21, (30, 240)))
    found = of_matrix("ratios_of_sums", [hours, hours // 24, exposure, share, 0, *signals], "1")
    assert [one["ci_method"] for one in found] == ["clustered_by_day"] * 30


@pytest.mark.parametrize("share", [0.1, np.nan])
def test_the_interval_of_a_ratio_with_a_constant_exposure_is_students(share):
    hours = np.arange(240)
    noise = np.random.default_rng(1).normal(size=(2, 10, 24))
    of_days = np.repeat([3, -3, 1, -1, 2, -2, 4, -4, 5, -5], 24)
    by_interval, by_day = (noise - noise.mean(axis=2, keepdims=True)).reshape(2, -1)
    found = of_matrix("ratios_of_sums", [hours, hours // 24, 2, share, 0, by_interval, by_day + of_days], "1")
    assert [one["ci_method"] for one in found] == ["student_t", "clustered_by_day"]
    for one, units in zip(found, (by_interval, of_days[::24]), strict=True):
        assert picked(one, "ci_low ci_high") == pytest.approx(
            stats.ttest_1samp(units / 2, 0).confidence_interval()
        )
        assert one["hdv_share"] == (None if np.isnan(share) else share)


@pytest.mark.parametrize(
    ("exposure", "status", "value", "share"),
    [
        ([-5, 5, -4, 6], "no_traffic_signal", 2, None),
        ([-1, 1, -2, 2], "no_traffic_signal", None, None),
        ([0], "no_traffic_signal", None, None),
        ([-1, *[1] * 11], "ok", 1.2, 0.1),
    ],
)
def test_an_exposure_that_may_be_zero_is_no_signal(exposure, status, value, share):
    (found,) = of_matrix("ratios_of_sums", [np.arange(len(exposure)), 0, exposure, 0.1, 0, 1], "1")
    assert picked(found, "status value hdv_share") == [status, value, share]


def test_each_column_with_a_split_is_diagnosed_on_its_own_intervals():
    site = street()
    ratio = 2 + site.day / 20
    shared = [site.position, site.position, site.day, site.ldv, site.hdv, site.exposure]
    few = np.where(site.position < 9, site.increments[0], np.nan)
    columns = [*shared, ratio, *site.increments, few]
    found = keyed(of_matrix("diagnose_splits", columns, f"{[*SCALES, 1]}, 10"), "position")
    assert set(found) == {(1,), (3,), (4,), (5,), (EXACT,)}
    assert picked(found[EXACT,], "offset offset_p skewness acf") == [0, 1, None, [None] * 24]
    x = usable(1)
    counts = x[["ldv", "hdv"]].to_numpy()
    residuals = IV2SLS(x.signal, counts * x.inverse.to_numpy()[:, None], counts).fit().resid
    assert picked(found[1,], "offset skewness") == pytest.approx([two_stage(x)[2], stats.skew(residuals)])
    alone = [x.position, x.signal, x.inverse, x.ldv, x.hdv, x.is_selected, x.day, x.position, x.previous]
    expected = of_flat_list(f"diagnose({{}}, 10, {2 + x.day.mean() / 20})", alone)
    assert 0 < expected["tracer_echo"] < 1
    assert found[1,] == {"position": 1, **{name: pytest.approx(value) for name, value in expected.items()}}
    (untraced,) = of_matrix("diagnose_splits", [*shared, np.nan, site.increments[0]], "[1], 10")
    assert untraced["tracer_echo"] is None
