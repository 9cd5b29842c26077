import pytest

import warehouse
from warehouse.demo.campaigns import CAMPAIGNS
from warehouse.demo.folder import write_demo


def test_hornsgatan_matches_a_separate_pandas_calculation(hornsgatan):
    done, path = hornsgatan
    assert done.returncode == 0, done.stderr
    assert "not_identifiable" in done.stdout
    assert "SIMULATED" not in done.stdout
    assert "Warning" not in done.stderr
    expected = {
        ("pm10", "mean"): (165.97, 6592),
        ("pm10", "median"): (101.56, 6592),
        ("pm10", "ratio_of_sums"): (134.26, 7923),
        ("pm2_5", "mean"): (37.08, 5609),
        ("pm2_5", "median"): (31.28, 5609),
        ("pm2_5", "ratio_of_sums"): (32.19, 6735),
    }
    with warehouse.connect(path) as connection:
        for mart in ("emission_factors", "interval_emission_factors"):
            connection.execute(
                f"create temp view {mart} as from marts.{mart} where study not like '%workbook'"
            )
        for key, (value, n) in expected.items():
            sql = "select value, n_intervals from emission_factors where quantity = ? and estimator = ?"
            assert connection.execute(sql, key).fetchall() == [(pytest.approx(value, abs=0.005), n)]
        split = "select distinct status, value from emission_factors where vehicle_class != 'fleet'"
        assert connection.sql(split).fetchall() == [("not_identifiable", None)]
        monthly = """
            select round(avg(value)) from interval_emission_factors
            where quantity != 'nox' and month(local_start) in (3, 12)
            group by quantity, month(local_start) order by quantity, month(local_start)
        """
        assert connection.sql(monthly).fetchall() == [(499,), (41,), (49,), (37,)]


def test_berlin_builds_as_it_lies_and_its_lorry_counts_are_questioned(berlin):
    with warehouse.connect(berlin.warehouse) as connection:
        means = """
            select count(*), round(avg(nox.kerbside), 1), round(avg(nox.background), 1),
                round(avg(pm.kerbside), 1), round(avg(pm.background), 1), round(avg(ldv_per_h + hdv_per_h))
            from marts.increments nox
            join marts.increments pm using (interval_start) join marts.intervals using (interval_start)
            where nox.quantity = 'nox' and pm.quantity = 'pm10' and ldv_per_h is not null
        """
        assert connection.sql(means).fetchall() == [
            (7063, 55.4, 23.1, 19.3, 15.1, pytest.approx(1489, abs=1))
        ]
        assert connection.sql("select check_name, subject from marts.quality_warnings").fetchall() == [
            ("directions_disagree", "northbound and southbound"),
            ("heavy_share_drift", "northbound"),
        ]
    assert any("heavy share of the counts 'northbound' drifts" in warning for warning in berlin.warnings)


def test_the_demo_recovers_what_it_plants_and_says_that_it_is_simulated(demo):
    done, path = demo
    assert done.returncode == 0, done.stderr
    assert "SIMULATED" in done.stdout
    assert "Running and testing the models" in done.stderr
    with warehouse.connect(path) as connection:
        rows = connection.sql(
            """
            select site, quantity, vehicle_class, ci_low, ci_high, is_simulated from marts.emission_factors
            where estimator = 'instrumental' and quantity in ('pm10', 'pn', 'bc') and site != 'avenue'
            """
        ).fetchall()
    assert len(rows) == 8
    for site, quantity, vehicle_class, low, high, is_simulated in rows:
        assert low < CAMPAIGNS[site][0].factors[quantity][vehicle_class == "hdv"] < high < 1.5 * low
        assert is_simulated
    for file in (path.parent / "kerbline-demo").glob("*/**/*.*"):
        assert file.read_text().startswith("# SIMULATED")


def test_the_demo_does_not_overwrite_an_edited_file(tmp_path):
    study = write_demo(tmp_path)[0]
    assert write_demo(tmp_path)[0] == study
    study.write_text("mine")
    with pytest.raises(warehouse.InputError, match="would be overwritten"):
        write_demo(tmp_path)
    assert study.read_text() == "mine"
