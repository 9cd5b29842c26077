"""Planted lognormal emissions, seen by instruments with different bins and faults."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, optimize, stats
from scipy.linalg import eigh

from tests.joint_build import built_jointly
from tests.planted import NOX, ZONE, plain_site, querying, source, stamps, truth, write_study

# Median in nm, sigma, and the light and heavy factor per km.
MODES = [(20, 1.5, 1e14, 3e15), (70, 1.7, 5e13, 6e14)]
BACKGROUND = (6000, 60, 2.2)
RANGES = [[18, 50], [18, 100], [23.5, 300]]
FINE, COARSE = np.geomspace(8, 700, 125), np.geomspace(12.3, 850, 33)
ROAD = truth(days=6)


def lognormal(d, median, sigma):
    return stats.norm.pdf(np.log10(d), np.log10(median), np.log10(sigma))


def spectra(d, *, kerbside, road=ROAD, modes=MODES):
    values = np.outer(road["pn north"] / 8000 * BACKGROUND[0], lognormal(d, *BACKGROUND[1:]))
    for median, sigma, light, heavy in modes if kerbside else ():
        number = (light * road.ldv + heavy * road.hdv) / 1e9 / 3600 / road.dilution
        values += np.outer(number, lognormal(d, median, sigma))
    return pd.DataFrame(values, index=road.index, columns=d)


def planted(prefix, low, high, heavy):
    per_particle = {
        "pn": lambda d: 1,
        "pa": lambda d: np.pi * (d * 1e-9) ** 2,  # m2
        "pv": lambda d: np.pi / 6 * (d * 1e-7) ** 3,  # cm3
    }[prefix]

    def density(x):
        return per_particle(10**x) * sum(mode[2 + heavy] * lognormal(10**x, *mode[:2]) for mode in MODES)

    return integrate.quad(density, np.log10(low), np.log10(high))[0]


def slip(d_nm):
    knudsen = 2 * 66 / d_nm
    return 1 + knudsen * (1.257 + 0.4 * np.exp(-1.1 / knudsen))


def penetration(d_nm, length_m, flow_l_min):
    """Convection and diffusion in a parabolic flow, solved on 400 rings."""
    diffusivity = 1.380649e-23 * 293.15 * slip(d_nm) / (3 * np.pi * 1.813e-5 * d_nm * 1e-9)
    edges = np.linspace(0, 1, 401)
    flow = np.diff(2 * edges**2 - edges**4)
    links = 2 * edges[1:-1] * 400
    exchange = (
        np.diag(np.append(links, 4 * 400) + np.append(0, links)) - np.diag(links, 1) - np.diag(links, -1)
    )
    rates, shapes = eigh(exchange, np.diag(flow))
    xi = np.pi * diffusivity * length_m / (flow_l_min / 60000)
    return np.exp(-np.outer(xi, rates)) @ (shapes.T @ flow) ** 2


def aerodynamic(d_nm, density):
    return np.array(
        [optimize.brentq(lambda a, d=d: a**2 * slip(a) - density * d**2 * slip(d), 1, 1e5) for d in d_nm]
    )


def sized_sites(folder):
    def sizer(name, station, scans, **keys):
        scans = scans.rename(columns=lambda d: f"{d:.6g}").assign(date=stamps(scans.index, "UTC"))
        scans.to_csv(folder / f"{name}.csv", index=False)
        spectrum = {"station": station, "diameter_unit": "nm", "values": "dndlogdp"} | keys
        return source(f"{name}.csv", {}, spectrum=spectrum)

    def one(name, *sizers, **settings):
        keys = {"size_ranges_nm": RANGES, "size_bins_per_decade": 16, "modes": {"count": 2}} | settings
        result = plain_site(folder, f"{name}_gases", ROAD, **keys)
        result["sources"] += sizers
        return result

    kerb, far = spectra(FINE, kerbside=True), spectra(COARSE, kerbside=False)
    south, north = sizer("south", "south", kerb), sizer("north", "north", far)
    holed = kerb.copy()
    holed.iloc[:20, int(np.searchsorted(FINE, 200))] = np.nan
    low_counts = np.interp(np.log(FINE), np.log([10, 30]), [0.4, 1])
    bias = 0.7 + 0.2 * np.log10(COARSE)
    side_by_side = pd.concat([spectra(COARSE, kerbside=True).iloc[:24], far.iloc[24:]]) * bias
    large = np.geomspace(90, 900, 65)
    own = aerodynamic(large, 1.6)
    widening = np.gradient(np.log(large)) / np.gradient(np.log(own))
    aps = (spectra(large, kerbside=True) * widening).set_axis(own, axis=1)
    halves = [
        sizer("bins_1", "south", kerb.iloc[:70]),
        sizer("bins_2", "south", spectra(FINE[::2], kerbside=True).iloc[70:]),
    ]
    quiet = ROAD.copy()
    quiet.loc[quiet.index.tz_convert(ZONE).hour == 2, ["ldv", "hdv", "ws"]] = [0, 0, 5]
    ageing = np.repeat(np.linspace(1, 0.75, 6), 24)[:, None]
    drifting = [
        sizer("steady", "south", spectra(FINE, kerbside=True, road=quiet)),
        sizer(
            "ageing",
            "north",
            spectra(FINE, kerbside=False) * ageing,
            drift={"reference": "south", "window_days": 1},
        ),
    ]
    idle = spectra(FINE, kerbside=False) * (1.001 + np.resize([0.3, -0.3], len(ROAD)))[:, None]
    nox_gaps = ROAD.assign(**{"nox south": ROAD["nox south"].iloc[::2]})
    tunnel = {"tunnel": {"length_m": 100, "cross_section_m2": 50, "air_speed_m_s": 5}}
    gappy = plain_site(
        folder, "gappy", nox_gaps, dilution=tunnel, size_bins_per_decade=16, modes={"count": 1}
    )
    gappy["sources"] += [south, north]
    shapes = [{"diameter_nm": median, "sigma": sigma} for median, sigma, *_ in MODES]
    return {
        "two_instruments": one("two", south, north, effective_density_g_cm3=0.34, modes={}),
        "narrow": one(
            "narrow",
            sizer("narrow_south", "south", kerb.loc[:, 17:210]),
            north,
            size_ranges_nm=[[20, 100]],
        ),
        "too_wide": one(
            "wide",
            south,
            north,
            size_ranges_nm=[[9, 100]],
            modes={"shapes": shapes, "every_interval": True, "count": 2},
        ),
        "soot": one(
            "soot",
            sizer("sooty", "south", spectra(FINE, kerbside=True, modes=[(70, 1.9, 5e13, 6e14)])),
            north,
            modes={"count": 1},
        ),
        "offset": one(
            "offset",
            sizer("offset", "south", kerb + 3000 * lognormal(FINE, 50, 1.8)),
            sizer("fine", "north", spectra(FINE, kerbside=False)),
            model_constant=True,
        ),
        "empty_bins": one("holed", sizer("holed", "south", holed), north),
        "dead_bin": one(
            "dead", sizer("dead", "south", kerb.mask(np.broadcast_to(FINE[50] == FINE, kerb.shape))), north
        ),
        "no_emission": one("no_emission", sizer("idle", "south", idle), north),
        "nox_gaps": gappy,
        "new_bins": one("bins", halves[0] | {"files": "bins_?.csv"}, north),
        "inlet": one(
            "inlet",
            sizer(
                "tube", "south", kerb * penetration(FINE, 6, 0.3), inlet={"length_m": 6, "flow_l_min": 0.3}
            ),
            north,
        ),
        "efficiency": one(
            "efficiency", sizer("weak", "south", kerb * low_counts, efficiency={10: 0.4, 30: 1}), north
        ),
        "calibrated": one(
            "calibrated", sizer("low", "south", kerb / 1.2) | {"calibration": {"factor": 1.2}}, north
        ),
        "colocation": one(
            "colocation",
            south,
            sizer(
                "biased",
                "north",
                side_by_side,
                colocation={"reference": "south", "from": "2024-10-21", "to": "2024-10-21"},
            ),
        ),
        "drift": plain_site(folder, "quiet", quiet, size_ranges_nm=RANGES, modes={"count": 1})
        | {"extra": drifting},
        "no_quiet_night": one(
            "stormless", south, sizer("same", "north", far, drift={"reference": "south", "min_wind_m_s": 20})
        ),
        "joined": one(
            "joined",
            sizer("aps", "south", aps, diameter="aerodynamic"),
            sizer("smps", "south", kerb.loc[:, :120]),
            north,
            effective_density_g_cm3=1.6,
        ),
    }


@built_jointly
def built(folder):
    sites = sized_sites(folder)
    sites["drift"]["sources"] += sites["drift"].pop("extra")
    return write_study(folder / "study.yml", "sizes", sites)


@pytest.fixture(scope="module")
def marts(built):
    return querying(built)


def class_factors(marts, site, quantity):
    sql = "from marts.emission_factors where site = ? and quantity = ? and estimator = 'ols'"
    return marts(sql, site, quantity)


@pytest.mark.parametrize(
    "site",
    [
        "two_instruments",
        "empty_bins",
        "new_bins",
        "inlet",
        "efficiency",
        "calibrated",
        "colocation",
        "drift",
        "joined",
    ],
)
def test_number_surface_and_volume_are_within_one_percent_of_the_closed_form(marts, site):
    for low, high in RANGES:
        for prefix, unit in (("pn", "1/km"), ("pa", "m2/km"), ("pv", "cm3/km")):
            rows = class_factors(marts, site, f"{prefix}_{low}_{high}".replace(".", "p"))
            expected = [planted(prefix, low, high, heavy) for heavy in (0, 1)]
            assert list(rows.value) == pytest.approx(expected, rel=0.01), (prefix, low, high)
            assert set(rows.unit) == {unit}


def test_model_constant_takes_a_standing_spectrum_off_every_bins_fleet_factor(marts):
    rows = marts(
        """
        select * from marts.emission_factors join marts.quantities using (study, site, quantity)
        where site = 'offset' and kind = 'size_bin' and moment = 'number' and is_default
            and vehicle_class = 'fleet' and size_min_nm > 15 and size_max_nm < 200
        """
    )
    share = (ROAD.hdv / ROAD.dilution).sum() / ((ROAD.ldv + ROAD.hdv) / ROAD.dilution).sum()
    expected = [
        (1 - share) * planted("pn", low, high, False) + share * planted("pn", low, high, True)
        for low, high in zip(rows.size_min_nm, rows.size_max_nm, strict=True)
    ]
    assert set(rows.estimator) == {"instrumental_constant"}
    assert list(rows.value) == pytest.approx(expected, rel=0.01)


def harmonised(marts, site, low, high, share=None):
    return marts(
        "from marts.harmonised(min_nm := ?, max_nm := ?, heavy_share := ?) where site = ?",
        low,
        high,
        share,
        site,
    ).set_index(["species", "vehicle_class"])


@pytest.mark.parametrize(("low", "high", "method"), [(30, 150, "bins"), (14, 280, "modes")])
def test_harmonising_to_another_window_agrees_with_measuring_there(marts, low, high, method):
    narrow, wide = (harmonised(marts, site, low, high) for site in ("narrow", "two_instruments"))
    for species in ("pn", "pv"):
        assert set(narrow.loc[species].size_method) == {method}
        assert set(wide.loc[species].size_method) == {"bins"}
        assert list(narrow.loc[species].value) == pytest.approx(list(wide.loc[species].value), rel=0.01)
    for species in ("pn", "pa", "pv"):
        assert narrow.value[species, "hdv"] == pytest.approx(planted(species, low, high, True), rel=0.01)


def test_the_extrapolated_share_is_what_lies_outside_the_measured_bins(marts):
    row = harmonised(marts, "narrow", 14, 280).loc["pn", "ldv"]
    measured = planted("pn", row.reported_min_nm, row.reported_max_nm, False)
    assert row.extrapolated_share == pytest.approx(1 - measured / planted("pn", 14, 280, False), abs=0.005)


def test_a_study_is_harmonised_to_a_window_and_a_heavy_share_at_once(marts):
    expected = 0.7 * planted("pn", 25, 120, False) + 0.3 * planted("pn", 25, 120, True)
    fleet = harmonised(marts, "narrow", 25, 120, 0.3).value["pn", "fleet"]
    assert fleet == pytest.approx(expected, rel=0.01)


def test_a_window_far_outside_the_measured_sizes_has_no_value(marts):
    assert harmonised(marts, "narrow", 3, 100).loc["pn"].value.isna().all()
    assert harmonised(marts, "narrow", 20, 1000).loc["pv"].note.str.contains("far above").all()


def test_mass_is_volume_times_the_effective_density(marts):
    expected = [1000 * 0.34 * planted("pv", 18, 100, heavy) for heavy in (0, 1)]
    assert list(class_factors(marts, "two_instruments", "pm_18_100").value) == pytest.approx(
        expected, rel=0.01
    )
    assert class_factors(marts, "inlet", "pm_18_100").empty


def test_a_range_beyond_one_station_has_no_factor_and_says_why(marts, built):
    rows = marts("from marts.emission_factors where site = 'too_wide' and quantity = 'pn_9_100'")
    assert list(rows.status) == ["range_not_measured"] * 24
    assert rows.value.isna().all()
    assert any("no factor for 9 to 100 nm: north measures 11.51" in warning for warning in built.warnings)


def test_an_empty_bin_costs_only_the_ranges_that_hold_it(marts):
    counts = [
        class_factors(marts, "empty_bins", name).n_intervals[0] for name in ("pn_18_100", "pn_23p5_300")
    ]
    assert counts == [len(ROAD), len(ROAD) - 20]


@pytest.mark.parametrize(("moment", "prefix"), [("number", "pn"), ("volume", "pv")])
def test_size_resolved_factors_are_per_decade(marts, moment, prefix):
    rows = marts(
        """
        from marts.size_resolved_emission_factors
        where site = 'two_instruments' and moment = ? and vehicle_class = 'hdv' and is_default
            and diameter_nm < 250
        """,
        moment,
    )
    expected = [16 * planted(prefix, d / 10 ** (1 / 32), d * 10 ** (1 / 32), 1) for d in rows.diameter_nm]
    assert len(rows) == 21
    assert list(rows.value) == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize("site", ["two_instruments", "too_wide"])
def test_modes_get_their_planted_factors_with_fitted_or_stated_shapes(marts, site):
    shapes = marts("from marts.quantities where site = ? and kind = 'mode' order by quantity", site)
    assert list(shapes.mode_diameter_nm) == pytest.approx([20, 70], rel=0.01)
    for name, (*_, light, heavy) in zip(shapes.quantity, MODES, strict=True):
        assert list(class_factors(marts, site, name).value) == pytest.approx([light, heavy], rel=0.02)


def test_mean_factor_and_interval_spectra_are_fitted(marts):
    factor = marts(
        "from marts.modes where site = 'too_wide' and spectrum = 'factor' and vehicle_class = 'ldv'"
    )
    assert list(factor.number) == pytest.approx([mode[2] for mode in MODES], rel=0.02)
    assert list(factor.sigma) == pytest.approx([mode[1] for mode in MODES], rel=0.01)
    station = marts(
        """
        from marts.modes
        where site = 'two_instruments' and station = 'north' and day_type = 'workday' and hour_of_day = '8'
        """
    )
    civil = ROAD.index.tz_convert(ZONE)
    number = 6000 * (ROAD["pn north"] / 8000)[(civil.hour == 8) & (civil.day_of_week < 5)].mean()
    assert station[["number", "diameter_nm", "sigma"]].to_numpy().tolist() == [
        pytest.approx([number, 60, 2.2], rel=0.01)
    ]
    each = "select site, count(distinct interval_start) as n from marts.modes group by site having n > 0"
    assert marts(each).to_numpy().tolist() == [["too_wide", len(ROAD)]]


def test_the_soot_mode_is_fitted_above_40_nm_and_counted_from_23(marts):
    rows = marts(
        "from marts.soot_mode_factors where site = 'soot' and vehicle_class != 'fleet' order by value"
    )
    expected = np.array([5e13, 6e14]) * stats.norm.sf(np.log(23 / 70) / np.log(1.9))
    assert list(rows.value) == pytest.approx(list(expected), rel=0.005)
    assert list(rows.times_limit) == pytest.approx(list(expected / 6e11), rel=0.005)
    assert "volatile" in rows.note[0]


def test_a_soot_mode_of_factors_that_may_be_zero_is_not_ok(marts):
    assert "ok" not in set(marts("from marts.soot_mode_factors where site = 'no_emission'").status)


def test_a_bin_that_is_always_empty_is_named(built):
    assert any("dead_bin: The common bins at 45.3" in w and "nor has pn_18_100" in w for w in built.warnings)


@pytest.mark.parametrize(("site", "road"), [("two_instruments", ROAD), ("nox_gaps", ROAD.iloc[::2])])
def test_spectra_normalised_by_nox_do_not_depend_on_the_dilution(marts, site, road):
    rows = marts("from marts.nox_normalised_spectra where site = ? and moment = 'number'", site)
    light, heavy = ((road[name] / road.dilution).sum() for name in ("ldv", "hdv"))
    limits = (rows.diameter_nm.min() / 10 ** (1 / 32), rows.diameter_nm.max() * 10 ** (1 / 32))
    number = (light * planted("pn", *limits, 0) + heavy * planted("pn", *limits, 1)) / 1e9
    assert rows.value.sum() / 16 == pytest.approx(number / (light * NOX[0] + heavy * NOX[1]), rel=0.005)


@pytest.mark.parametrize(
    ("group", "chosen"),
    [
        (("all", "all", "all"), lambda civil: civil.hour >= 0),
        (
            ("saturday", "night", "all"),
            lambda civil: (civil.day_of_week == 5) & ((civil.hour < 6) | (civil.hour >= 18)),
        ),
        (("all", "all", "N"), lambda civil: ROAD.wd.isin([0, 10, 350])),
    ],
)
def test_spectra_have_the_statistics_of_their_group(marts, group, chosen):
    [row] = marts(
        """
        from marts.size_spectra
        where site = 'two_instruments' and station = 'north' and moment = 'number' and round(diameter_nm) = 60
            and hour_of_day = 'all' and day_type = ? and part_of_day = ? and wind_sector = ?
        """,
        *group,
    ).itertuples()
    values = spectra([row.diameter_nm], kerbside=False)[chosen(ROAD.index.tz_convert(ZONE))].iloc[:, 0]
    assert row.n_intervals == len(values)
    expected = [values.mean(), *values.quantile([0.05, 0.5, 0.95])]
    assert [row.mean, row.p05, row.median, row.p95] == pytest.approx(expected, rel=0.005)


def test_each_correction_is_recorded(marts, built):
    rows = marts("from marts.size_corrections")
    assert set(zip(rows.site, rows.correction, strict=True)) == {
        (name, name) for name in ("inlet", "efficiency", "colocation", "drift")
    }
    inlet = rows[rows.correction == "inlet"]
    assert list(1 / inlet.factor) == pytest.approx(
        list(penetration(inlet.diameter_nm.to_numpy(), 6, 0.3)), rel=0.003
    )
    assert list(1 / rows[rows.correction == "drift"].factor) == pytest.approx(
        list(np.linspace(1, 0.75, 6)), rel=1e-4
    )
    assert any(
        "no_quiet_night: The drift correction of source 3 was not applied" in w for w in built.warnings
    )


def test_the_time_side_by_side_gives_no_factors(marts):
    assert (marts("from marts.selection where site = 'colocation'").reason == "excluded_period").sum() == 24
