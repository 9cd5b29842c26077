"""A user's invented literature, with the awkward things that real papers have."""

import csv
import io

import numpy as np
import pytest
from scipy import stats

import warehouse
from tests.commands import run, run_here

HEADER = "reference,quantity,vehicle_class,value,unit"
ODD = """reference,site,quantity,vehicle_class,value,unit,mode_diameter_nm,mode_sigma,size_min_nm,size_max_nm
Imhof et al. 2005,Birrhard,pn_18_100,fleet,1.55,1e14/km,,,,
Imhof et al. 2005,,pm10,ldv,63,mg/km,,,,
Ketzel et al. 2003,Jagtvej,nox,fleet,1.3,g/km,,,,
wang et al. 2009,Copenhagen highway,pm10,fleet,140,mg/km,,,,
Odd,counter,pn_mode1,fleet,60,1e12/km,15,1.5,10,700
Odd,counter,pn_mode2,fleet,150,1e12/km,60,1.8,10,700
Odd,counter,pn_10_700,fleet,200,1e12/km,,,,
Odd,counter,pn_3,fleet,300,1e12/km,,,,
Odd,counter,pn_7,fleet,260,1e12/km,,,,
Odd,lost power,pn_18_100,fleet,120,1/km,,,,
Odd,lost power,pn_100_300,fleet,20,1/km,,,,
Odd,lost power,pm10,fleet,-500,mg/km,,,,
Odd,same end,pn_10_700,fleet,200,1e12/km,,,,
Odd,same end,pn_30_700,fleet,120,1e12/km,,,,
Odd,gap,pn_10_20,fleet,50,1e12/km,,,,
Odd,gap,pn_20_30,fleet,40,1e12/km,,,,
Odd,gap,pn_30_50,fleet,30,1e12/km,,,,
Odd,gap,pn_100_200,fleet,20,1e12/km,,,,
Odd,gap,pn_200_700,fleet,5,1e12/km,,,,
Odd,shrinking,pn_18_50,fleet,104,1e12/km,,,,
Odd,shrinking,pn_18_100,fleet,100,1e12/km,,,,
"""
TRACER = f"""{HEADER},site,setting,dilution_method,variant,printed_where
Tracer 2021,bc,ldv,6,mg/km,weststrasse,street_canyon,nox_tracer,,Abstract
Tracer 2021,nox,ldv,0.3,g/km,weststrasse,,,assumed,Abstract
"""


@pytest.fixture(scope="module")
def really_added(tmp_path_factory):
    folder = tmp_path_factory.mktemp("literature")
    (folder / "mine.csv").write_text(
        f"{HEADER},hdv_share,citation\n"
        "Mine 2020,nox,ldv,0.50,g/km,10 %,A. Mine (2020)\n"
        "Mine 2020,nox,hdv,5.0,g/km,,\n"
        "Mine 2020,nox,fleet,3.0,g/km,,\n"
    )
    (folder / "odd.csv").write_text(ODD)
    (folder / "tracer.csv").write_text(TRACER)
    return folder, run_here("literature", "mine.csv", "odd.csv", "tracer.csv", cwd=folder)


@pytest.fixture
def marts(really_added):
    with warehouse.connect(really_added[0] / "kerbline.duckdb") as connection:
        yield lambda sql: connection.sql(sql).df()


def harmonised(marts, site, low, high):
    return marts(f"from marts.harmonised(min_nm := {low}, max_nm := {high}) where site = '{site}'").squeeze()


def test_adding_sums_up_and_warns_of_classes_that_miss_their_fleet(really_added):
    _, done = really_added
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[3].split()[:4] == ["mine", "1", "1", "3"]
    assert "Warning: mine: Mine 2020, unnamed, nox, fleet: " in done.stderr


def test_own_values_are_harmonised_and_exported_with_their_citation(really_added):
    done = run(
        "kerbline", "export", "harmonised", "--size", 18, 300, "--heavy-share", 0.2, cwd=really_added[0]
    )
    rows = csv.DictReader(io.StringIO(done.stdout))
    [fleet] = [row for row in rows if (row["reference"], row["vehicle_class"]) == ("Mine 2020", "fleet")]
    assert float(fleet["value"]) == pytest.approx(0.8 * 500 + 0.2 * 5000)
    assert (fleet["unit"], fleet["citation"]) == ("mg/km", "A. Mine (2020)")
    assert "model-transcribed" in done.stderr


def test_a_packaged_value_given_again_counts_once_and_keeps_its_site(marts):
    rows = marts("from marts.comparison where site in ('Birrhard', 'Jagtvej') and vehicle_class = 'fleet'")
    rows = rows.set_index(["site", "quantity"])
    assert rows.index.is_unique
    assert not rows.is_doubtful["Birrhard", "pn_7"]
    assert (rows.hdv_share["Jagtvej", "nox"], rows.year["Jagtvej", "nox"]) == (0.07, 2001)


def test_a_packaged_study_under_another_spelling_stays_out_of_the_pools(marts):
    repeats = marts("from marts.literature_audit where check_name = 'possible_repeat'")
    assert set(repeats.printed_value) == {"63", "140"}
    pools = marts("from marts.pooled_ranges where quantity = 'pm10' and setting = 'any_open_road'")
    assert list(pools.n_values) == [4, 4, 4]  # Birrhard, Humlikon, Reiden and Copenhagen.


def test_modes_rescale_the_sizers_total_and_not_a_counters(marts):
    def modal(low, high):
        modes = [(60, 15, 1.5), (150, 60, 1.8)]
        return sum(n * np.diff(stats.lognorm.cdf([low, high], np.log(s), scale=d))[0] for n, d, s in modes)

    assert harmonised(marts, "counter", 18, 300).value == pytest.approx(
        200e12 * modal(18, 300) / modal(10, 700)
    )
    assert harmonised(marts, "counter", 10, 700).value == 200e12
    assert [harmonised(marts, "counter", low, "null").value for low in (3, 7)] == [300e12, 260e12]


def test_a_lost_power_of_ten_or_a_sign_is_doubtful_in_a_range_too(marts):
    assert (
        list(marts("from marts.harmonised_emission_factors where site = 'lost power'").is_doubtful)
        == [True] * 2
    )
    assert marts("from marts.comparison where is_doubtful and ratio is not null").empty


def test_ranges_are_subtracted_from_either_end_and_added_beyond_a_gap(marts):
    assert harmonised(marts, "same end", 10, 30).value == 80e12
    assert harmonised(marts, "gap", 100, 700).value == 25e12
    assert np.isnan(harmonised(marts, "gap", 10, 700).value)
    assert "less than nothing" in harmonised(marts, "shrinking", 50, 100).note


def test_an_added_abstract_gives_its_assumed_nox_and_shares_a_packaged_street(marts):
    row = marts("from marts.comparison where reference = 'Tracer 2021'").squeeze()
    assert (row.quantity, row.known_from, row.value_per_g_nox) == ("bc", "abstract", pytest.approx(6 / 0.3))
    pool = marts(
        "from marts.pooled_ranges where quantity = 'bc' and vehicle_class = 'ldv' "
        "and setting = 'street_canyon'"
    ).squeeze()
    assert "Imhof" in pool.pooled_references and "Tracer 2021" in pool.pooled_references
    assert pool.n_streets == 1
