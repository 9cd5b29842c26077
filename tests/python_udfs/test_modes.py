import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from python_udfs.modes import solver as mode_solver
from python_udfs.modes.fitting import fit_amplitudes, fit_modes

DIAMETER = np.geomspace(10, 700, 60)
THREE = np.array([(9000, 20, 1.4), (6000, 65, 1.5), (2000, 220, 1.45)])

# Klose et al. 2009, Table 1: diameter, number in the street and number in the background, for each mode.
KLOSE_SIGMAS = (1.7, 1.58, 1.59)
KLOSE = np.array(
    [
        (21, 6950, 4690, 68, 4540, 3910, 173, 2110, 1540),
        (22, 6200, 4510, 75, 4000, 3700, 209, 1470, 1480),
        (22, 8740, 5610, 76, 4210, 3250, 185, 2040, 1060),
        (18, 19610, 7280, 70, 6410, 5070, 175, 2430, 1620),
        (18, 21730, 7100, 70, 7220, 5120, 175, 2610, 1630),
        (15, 20660, 6170, 66, 7300, 4620, 175, 2650, 1480),
        (14, 21860, 7100, 66, 6730, 3980, 173, 2580, 1390),
        (17, 21950, 7870, 68, 6680, 3710, 176, 2600, 1350),
        (17, 18560, 7520, 68, 6830, 3700, 172, 2650, 1330),
        (18, 14810, 6490, 66, 6680, 4040, 170, 2650, 1550),
        (20, 12360, 6310, 70, 6400, 4190, 175, 2550, 1430),
        (21, 9950, 5460, 70, 5490, 4260, 175, 2280, 1510),
    ]
).reshape(12, 3, 3)
# Wang et al. 2009: fleet factors per km from Table 6 and shapes from Table 5, at the highway and in town.
WANG = np.array(
    [
        [(98e12, 10, 1.25), (121e12, 16, 1.59), (76e12, 52, 1.79)],
        [(31e12, 10, 1.25), (83e12, 19, 1.61), (61e12, 59, 1.96)],
    ]
)


def spectrum(modes, diameter=DIAMETER):
    return sum(n * stats.norm.pdf(np.log10(diameter), np.log10(dg), np.log10(s)) for n, dg, s in modes)


def noisy(modes, n, relative=0.0, absolute=0.0):
    clean = spectrum(modes)
    draws = np.random.default_rng(0).normal(size=(2, n, len(clean)))
    return clean * (1 + relative * draws[0]) + absolute * draws[1]


def fit_one(values, n_modes=None, **options):
    return fit_modes(DIAMETER, values[None], n_modes, **options)[0]


def parameters(fit):
    return np.array([(mode.number, mode.diameter_nm, mode.sigma) for mode in fit.modes])


def errors(fit):
    return np.array([(mode.number_se, mode.diameter_se_nm, mode.sigma_se) for mode in fit.modes])


@pytest.mark.parametrize("n_modes", [3, None])
@pytest.mark.parametrize("station", [1, 2], ids=["street", "background"])
def test_every_row_of_kloses_table_comes_back(station, n_modes):
    diameter = np.geomspace(4, 800, 40)
    truth = [np.column_stack([row[:, station], row[:, 0], KLOSE_SIGMAS]) for row in KLOSE]
    fits = fit_modes(diameter, np.array([spectrum(modes, diameter) for modes in truth]), n_modes)
    np.testing.assert_allclose([parameters(fit) for fit in fits], truth, rtol=1e-5)
    assert {fit.status for fit in fits} == {"ok"}


@pytest.mark.parametrize("n_modes", [3, None])
@pytest.mark.parametrize("modes", WANG, ids=["highway", "urban"])
def test_wangs_modes_come_back_though_half_the_first_is_unmeasured(modes, n_modes):
    fit = fit_one(spectrum(modes), n_modes)
    np.testing.assert_allclose(parameters(fit), modes, rtol=1e-5)
    assert [mode.flag for mode in fit.modes] == [None] * 3


@pytest.mark.parametrize("n_modes", [1, 2, 3, 4])
def test_noise_free_spectra_get_their_number_of_modes_at_any_magnitude(n_modes):
    modes = np.array([(9, 15, 1.3), (6, 40, 1.4), (3, 110, 1.45), (0.5, 350, 1.35)])[:n_modes]
    scales = (1e-3, 1, 1e16)
    for scale, fit in zip(scales, fit_modes(DIAMETER, np.outer(scales, spectrum(modes))), strict=True):
        np.testing.assert_allclose(parameters(fit), modes * [scale, 1, 1], rtol=1e-5)
        assert (fit.r_squared, fit.relative_rms) == pytest.approx((1, 0), abs=1e-6)


@pytest.mark.parametrize("n_modes", [1, 2, 3])
def test_noise_adds_no_modes(n_modes):
    fits = fit_modes(DIAMETER, noisy(THREE[:n_modes], 20, relative=0.05))
    assert {len(fit.modes) for fit in fits} == {n_modes}


def test_the_relative_residual_is_the_planted_noise():
    fits = fit_modes(DIAMETER, noisy([(1000, 80, 2.4)], 20, relative=0.05), 1)
    assert np.mean([fit.relative_rms for fit in fits]) == pytest.approx(0.05, rel=0.1)


def test_a_smooth_ripple_adds_no_modes():
    ripples = 1 + 0.03 * np.sin(4 * np.log(DIAMETER) + np.arange(6)[:, None])
    assert {len(fit.modes) for fit in fit_modes(DIAMETER, spectrum(THREE[:2]) * ripples)} == {2}


@pytest.mark.parametrize("noise", [{"relative": 0.03}, {"absolute": 100}, {"relative": 0.02, "absolute": 50}])
def test_standard_errors_match_the_scatter_of_repeated_fits(noise):
    fits = fit_modes(DIAMETER, noisy(THREE, 200, **noise), 3)
    found = np.array([parameters(fit) for fit in fits])
    np.testing.assert_allclose(np.mean([errors(fit) for fit in fits], axis=0), found.std(axis=0), rtol=0.2)
    np.testing.assert_allclose(found.mean(axis=0), THREE, rtol=0.01)


def test_negative_values_are_data_and_do_not_bias_the_number():
    spectra = noisy([(1000, 40, 1.6)], 200, absolute=300)
    assert (spectra < 0).mean() > 0.2
    numbers = [fit.modes[0].number for fit in fit_modes(DIAMETER, spectra, 1)]
    assert np.mean(numbers) == pytest.approx(1000, rel=0.03)


def test_an_increment_that_turns_negative_keeps_its_positive_mode():
    fit = fit_one(spectrum([(9000, 20, 1.5), (-500, 200, 1.5)]))
    np.testing.assert_allclose(parameters(fit), [(9000, 20, 1.5)], rtol=0.01)


def test_missing_bins_are_not_zeros():
    values = spectrum(THREE)
    values[[0, 7, 8, 9, 30, 59]] = np.nan
    fit = fit_one(values)
    assert fit.n_bins == 54
    np.testing.assert_allclose(parameters(fit), THREE, rtol=1e-5)


def test_a_fit_does_not_depend_on_its_batch_or_the_order_of_bins():
    spectra = noisy(THREE, 6, relative=0.1, absolute=100) * np.logspace(-3, 12, 6)[:, None]
    spectra[1, :20], spectra[2], spectra[3] = np.nan, np.nan, -1
    together = fit_modes(DIAMETER, spectra)
    assert together == [fit_one(values) for values in spectra]
    assert together == fit_modes(DIAMETER[::-1], spectra[:, ::-1])


def test_a_median_beyond_the_spectrums_own_bins_is_flagged():
    values = spectrum(THREE)
    values[DIAMETER < 23] = np.nan
    assert [mode.flag for mode in fit_one(values, 3).modes] == ["outside_range", None, None]


def test_a_mode_wider_than_allowed_is_flagged_and_its_sigma_has_no_error():
    (mode,) = fit_one(spectrum([(1000, 80, 2.2)]), 1, sigma_range=(1.2, 2)).modes
    assert (mode.flag, mode.sigma, mode.sigma_se) == ("on_bound", pytest.approx(2), None)


def test_modes_that_are_not_there_are_empty_and_flagged():
    real, *spare = sorted(fit_one(spectrum([(1000, 50, 1.6)]), 3).modes, key=lambda mode: -mode.number)
    assert (real.number, real.flag) == (pytest.approx(1000), None)
    assert [(mode.number, mode.number_se, mode.flag) for mode in spare] == [(0, None, "on_bound")] * 2


def test_nothing_clearly_positive_is_no_signal():
    noise = np.random.default_rng(0).normal(size=(20, len(DIAMETER)))
    fits = fit_modes(DIAMETER, np.vstack([noise, 0 * DIAMETER, -spectrum(THREE)]))
    assert {(fit.status, len(fit.modes), fit.r_squared) for fit in fits} == {("no_signal", 0, None)}


@pytest.mark.parametrize(("n_bins", "n_modes"), [(0, None), (4, None), (10, 3)])
def test_too_few_bins(n_bins, n_modes):
    (fit,) = fit_modes(DIAMETER[:n_bins], spectrum(THREE)[None, :n_bins], n_modes)
    assert (fit.status, fit.n_bins, fit.modes) == ("too_few_bins", n_bins, [])


def test_a_fit_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(mode_solver, "MAX_ITERATIONS", 2)
    fit = fit_one(spectrum(THREE), 3)
    assert (fit.status, len(fit.modes)) == ("not_converged", 3)


@pytest.mark.parametrize("n_true", [1, 2, 3])
def test_giving_up_hopeless_starts_changes_no_chosen_fit(monkeypatch, n_true):
    spectra = noisy(THREE[:n_true], 20, relative=0.04)
    quick = fit_modes(DIAMETER, spectra)
    monkeypatch.setattr(mode_solver, "PATIENCE", np.inf)
    for found, thorough in zip(quick, fit_modes(DIAMETER, spectra), strict=True):
        assert found.status == "ok"
        assert parameters(found) == pytest.approx(parameters(thorough), rel=1e-3)


def test_one_mode_under_even_noise_agrees_with_scipy():
    values = noisy([(1000, 60, 1.7)], 1, absolute=100)[0]
    expected, covariance = optimize.curve_fit(
        lambda d, *p: spectrum([p], d), DIAMETER, values, (900, 50, 1.5)
    )
    assert (np.abs(parameters(fit_one(values, 1))[0] - expected) < np.sqrt(np.diag(covariance))).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda y: fit_modes(DIAMETER, y, 5), "1 to 4"),
        (lambda y: fit_modes(DIAMETER, y, sigma_range=(1, 2)), "above 1"),
        (lambda y: fit_modes(DIAMETER[1:], y), "one column per diameter"),
        (lambda y: fit_modes(DIAMETER - 10, y), "not above 0"),
        (lambda y: fit_amplitudes(DIAMETER, y, [20, 50], [1.5]), "for each mode"),
        (lambda y: fit_amplitudes(DIAMETER, y, [20], [1]), "sigmas above 1"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call(spectrum(THREE)[None])


@pytest.mark.parametrize("modes", WANG, ids=["highway", "urban"])
def test_fixed_shapes_give_wangs_factors(modes):
    values = spectrum(modes)
    for typical in (None, values, np.where(DIAMETER > 100, np.nan, values)):
        numbers = fit_amplitudes(DIAMETER, values[None], modes[:, 1], modes[:, 2], typical)
        np.testing.assert_allclose(numbers, [modes[:, 0]], rtol=1e-9)


def test_the_mean_of_amplitudes_is_the_amplitude_of_the_mean():
    spectra = noisy(THREE, 50, relative=0.5, absolute=20000)
    shapes = (THREE[:, 1], THREE[:, 2], spectrum(THREE))
    numbers = fit_amplitudes(DIAMETER, spectra, *shapes)
    assert (numbers < 0).any()
    of_mean = fit_amplitudes(DIAMETER, spectra.mean(axis=0, keepdims=True), *shapes)
    np.testing.assert_allclose(numbers.mean(axis=0), of_mean[0], rtol=1e-9)


def test_a_typical_spectrum_steadies_amplitudes_under_relative_noise():
    arguments = (DIAMETER, noisy(THREE, 200, relative=0.1), THREE[:, 1], THREE[:, 2])
    weighted, equal = fit_amplitudes(*arguments, spectrum(THREE)), fit_amplitudes(*arguments)
    assert (weighted.std(axis=0) < equal.std(axis=0)).all()


def test_amplitudes_that_the_valid_bins_cannot_determine_are_nan():
    spectra = np.tile(spectrum(WANG[0]), (3, 1))
    spectra[0, ::3], spectra[1, DIAMETER < 30], spectra[2] = np.nan, np.nan, np.nan
    numbers = fit_amplitudes(DIAMETER, spectra, WANG[0, :, 1], WANG[0, :, 2])
    np.testing.assert_allclose(numbers[0], WANG[0, :, 0])
    assert np.isnan(numbers[1:]).all()
    assert np.isnan(fit_amplitudes(DIAMETER, spectra, [50, 50], [1.6, 1.6])).all()


VALUES = st.one_of(st.floats(-1e16, 1e16), st.floats(0, 1e3), st.sampled_from([0, 1, np.nan, np.inf]))


@pytest.mark.filterwarnings("error")
@settings(max_examples=100)
@given(st.lists(st.tuples(st.floats(1, 2e4), VALUES), max_size=40), st.sampled_from([None, 1, 2, 3, 4]))
def test_any_spectrum_gives_a_status_and_finite_modes(bins, n_modes):
    diameter, values = np.reshape(bins, (-1, 2)).T
    (fit,) = fit_modes(diameter, values[None], n_modes)
    assert bool(fit.modes) == (fit.status in ("ok", "not_converged"))
    assert np.isfinite(parameters(fit)).all()
    assert (parameters(fit) >= 0).all()
    assert [mode.diameter_nm for mode in fit.modes] == sorted(mode.diameter_nm for mode in fit.modes)
    assert not np.isinf(fit_amplitudes(diameter, values[None], [20, 80], [1.5, 1.8], values)).any()


@pytest.mark.parametrize("n_modes", [3, None])
def test_45_of_the_50_reference_spectra_have_all_diameters_within_a_tenth(shared_data, n_modes):
    table = pd.read_csv(shared_data.parent / "reference" / "lognormal_bench_spectra.csv", index_col="seed")
    fits = fit_modes(table.columns.to_numpy(dtype=float), table.to_numpy(), n_modes)
    found = [[mode.diameter_nm for mode in fit.modes] for fit in fits]
    assert sum(diameters == pytest.approx([18, 50, 160], rel=0.1) for diameters in found) >= 45


def test_birmingham_modes_add_up_to_the_measured_number(shared_data):
    path = shared_data / "campaigns/birmingham_baqs_smps_xact/smps/BAQS_SMPS_PN_202504_hour_v1.1.csv"
    table = pd.read_csv(path).loc[:, "dN_dLogDp_10.37":"dN_dLogDp_777.37"].dropna(how="all")[::4]
    diameter = np.array([float(name.removeprefix("dN_dLogDp_")) for name in table.columns])
    fits = fit_modes(diameter, table.to_numpy())
    fitted = [spectrum(parameters(fit), diameter).sum() for fit in fits]
    np.testing.assert_allclose(fitted, table.sum(axis=1), rtol=0.05)
