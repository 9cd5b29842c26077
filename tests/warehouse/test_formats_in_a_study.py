"""Known formats, from file to mart, with only what they cannot supply stated."""

import gzip

import pytest

import warehouse
from tests.joint_build import built_jointly
from tests.planted import PM10, ZONE, air_columns, site, source, stamps, truth, write_study


def rows(built, sql):
    with warehouse.connect(built.warehouse) as connection:
        return connection.sql(sql).fetchall()


def test_the_hornsgatan_workbook_gives_the_factors_of_its_text_files(hornsgatan):
    with warehouse.connect(hornsgatan[1]) as connection:
        factors = connection.sql(
            "select value from marts.emission_factors "
            "where study like '%workbook' and quantity != 'nox' and is_default and value > 0"
        ).fetchall()
        ospm = connection.sql(
            "select r_nox, modelled_over_measured from marts.dilution_comparison"
        ).fetchall()
    assert factors == [(pytest.approx(134.26, rel=1e-3),), (pytest.approx(32.19, rel=1e-3),)]
    assert ospm == [pytest.approx((0.74, 0.61), abs=0.01)]


@built_jointly
def specimens(folder, shared_data):
    def specimen(name, **keys):
        return {"files": str(shared_data / "formats" / name)} | keys

    clock = {"zone": "UTC", "marks": "start"}
    sources = [
        specimen("ukair/AirQualityDataHourly_pandas_resaved.csv", station="south"),
        specimen("nabel/nabel_due.txt", station="north", time={"zone": "+01:00"}),
        specimen("magee_ae33/AE33_AE33-S05-00503_20250304.dat", station="south", time=clock),
        specimen("xact625/Xact_merged_test.csv", station="south", time={"zone": "UTC"}),
        specimen("tsi_smps/aim10.1_row_concentration_dmy.txt", station="south", time={"zone": "UTC"}),
        specimen("tsi_smps/aim10.3_row_tab.TXT", station="north", time={"zone": "UTC"}),
        specimen("dwd_hourly/produkt_ff_stunde_20180209_20190812_02812.txt"),
        specimen("bast/zst9033_2023.csv"),
    ]
    return write_study(folder / "s.yml", "unrelated specimens", {"s": site(sources, interval="1d")})


def test_real_specimens_land_with_their_own_values(specimens):
    means = dict(
        rows(
            specimens,
            "select variable, avg(value) from intermediate.int_measurements where flag is null group by 1",
        )
    )
    assert [means["bc"], means["fe"], means["wind_speed"]] == pytest.approx(
        [0.58282, 0.48926, 2.5856], rel=1e-4
    )
    assert rows(
        specimens,
        "select sum(value) from raw.traffic where variable = 'hdv' and start_utc < '2023-01-01 23:00'",
    ) == [(534 + 517,)]
    scans = """
        select station, count(*), count(flag), min_by(total_cm3, start_utc) from raw.spectra
        group by station order by station
    """
    assert rows(specimens, scans) == [
        ("north", 17, 17, pytest.approx(6136.91, rel=1e-3)),
        ("south", 243, 8, pytest.approx(228.464, rel=1e-3)),
    ]
    assert any(
        "aim10.3_row_tab.TXT: its status flags remove every value" in warning
        for warning in specimens.warnings
    )


@built_jointly
def uncounted(folder):
    """Simulated sites whose traffic comes from single vehicles, and from a typical week."""

    def air(name, road):
        road.assign(date=stamps(road.index, "UTC")).to_csv(folder / f"{name}.csv", index=False)
        return source(f"{name}.csv", air_columns("nox", "pm10"))

    road = truth("2024-10-26", days=2)
    lines = ["time,metres"]
    for start, hour in road.iterrows():
        n = int(hour.ldv + hour.hdv)
        times = stamps(
            [start + (hour.end - start) * (i + 0.5) / n for i in range(n)], ZONE, "%Y-%m-%d %H:%M:%S"
        )
        lines += [f"{time},{12 if 100 <= i < 100 + hour.hdv else 4.5}" for i, time in enumerate(times)]
    (folder / "vehicles.csv.gz").write_bytes(gzip.compress("\n".join(lines).encode()))
    vehicles = {
        "files": "vehicles.csv.gz",
        "time": {"zone": ZONE},
        "vehicles": {"length": "metres", "hdv_from_m": 7},
    }

    week = truth("2024-01-08", days=7)
    civil = week.index.tz_convert(ZONE)
    profile = week[["ldv", "hdv"]].assign(day=civil.day_name(), hour=civil.hour)
    profile.to_csv(folder / "week.csv", index=False)
    sites = {
        "vehicles": site([air("air", road), vehicles]),
        "profile": site([air("air_week", week), {"files": "week.csv"}]),
    }
    return write_study(folder / "s.yml", "uncounted", sites)


@pytest.mark.parametrize(
    ("name", "n", "status"), [("vehicles", 49, "ok"), ("profile", 168, "typical_traffic")]
)
def test_single_vehicles_and_a_typical_week_give_the_planted_factors(uncounted, name, n, status):
    sql = f"""
        select value, n_intervals, status from marts.emission_factors
        where site = '{name}' and quantity = 'pm10' and estimator = 'ols' order by value
    """
    assert rows(uncounted, sql) == [(pytest.approx(factor, rel=2e-3), n, status) for factor in PM10]
