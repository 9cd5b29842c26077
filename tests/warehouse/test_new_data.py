"""A build keeps the scans and the interval means that have not changed, and must equal one from nothing."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest

import warehouse
from benchmarks.scale.agreement import unequal_marts
from tests.commands import ROOT, run_in_batches
from tests.planted import plain_site, source, truth, write_study
from tests.warehouse.small_builds import rows
from warehouse.building.dbt_runner import reused_tables
from warehouse.building.model_runs import are_kerblines

DIAMETERS = np.geomspace(15, 400, 12).round(2)
DAYS = [f"2024-03-{day}" for day in range(13, 19)]
HOLE = 0


def write_scans(folder, station, day, *, name=None, hours=range(24), level=1, layout="%d/%m/%Y %H:%M"):
    times = pd.Timestamp(day) + pd.to_timedelta(list(hours), "h")
    noise = np.random.default_rng([times[0].day, len(station)]).uniform(
        0.8, 1.2, (len(times), len(DIAMETERS))
    )
    values = level * (3000 if station == "south" else 1000) * np.exp(-(np.log(DIAMETERS / 60) ** 2)) * noise
    scans = pd.DataFrame(values.round(1), pd.Index(times.strftime(layout), name="date"), DIAMETERS)
    scans.iloc[0, 3] = HOLE
    (folder / station).mkdir(exist_ok=True)
    scans.to_csv(folder / station / f"{name or day}.csv")


def site(folder, *, north=None, missing=(), calibration=(), **settings):
    keys = {"size_ranges_nm": [[20, 100]], "size_bins_per_decade": 4, "modes": {"count": 1}} | settings
    found = plain_site(folder, "gases", truth(DAYS[0], days=8), **keys)
    for station, own in (("south", {}), ("north", north or {})):
        spectrum = {"station": station, "diameter_unit": "nm", "values": "dndlogdp"} | own
        found["sources"].append(
            source(f"{station}/*.csv", {}, spectrum=spectrum, missing=[*missing], calibration=[*calibration])
        )
    return found


def study(folder, name="sized", **keys):
    return write_study(folder / f"{name}.yml", name, {"street": site(folder, **keys)})


@pytest.fixture
def folder(tmp_path):
    for day in DAYS:
        for station in ("south", "north"):
            write_scans(tmp_path, station, day)
    return tmp_path


def raw_rows(path):
    tables = rows(path, "select table_name from duckdb_tables() where schema_name = 'raw'")
    timed = ("builds", "input_files")
    with warehouse.connect(path) as connection:
        return {
            name: connection.sql(f"from raw.{name} order by all").fetchall()
            for (name,) in tables
            if name not in timed
        }


def south_files_read(path, study_file):
    read = []
    warehouse.build(study_file, path, progress=lambda _, detail: read.append(detail))
    return {name[6:-4].removeprefix("2024-03-") for name in read if name.startswith("south/")}


def test_only_changed_scans_are_read_and_the_raw_schema_is_that_of_a_first_build(folder, without_models):
    def step(expected, **keys):
        """The earliest and the latest of the unchanged files are read too."""
        anew = folder / "anew.duckdb"
        anew.unlink(missing_ok=True)
        assert south_files_read(folder / "w.duckdb", study(folder, **keys)) == set(expected.split())
        warehouse.build(study(folder, **keys), anew)
        assert raw_rows(folder / "w.duckdb") == raw_rows(anew)

    warehouse.build(study(folder), folder / "w.duckdb")
    write_scans(folder, "south", "2024-03-19")
    write_scans(folder, "south", "2024-03-15", level=2)
    (folder / "south" / "2024-03-13.csv").unlink()
    step("14 15 18 19")
    # One row cannot show its length, nor 02/04 its month. The last file repeats an hour of the 16th.
    write_scans(folder, "south", "2024-03-20", hours=[0])
    write_scans(folder, "south", "2024-04-02")
    write_scans(folder, "south", "2024-03-16", name="again", hours=range(-8, 1))
    step("14 15 16 19 20 2024-04-02 again")
    (folder / "south" / "again.csv").unlink()
    step("14 15 16 19 20 2024-04-02")
    step("14 15 16 17 18 19 20 2024-04-02", missing=[-1])


def test_an_impossible_scan_is_flagged_and_still_counts_as_a_repeat(folder, without_models):
    write_scans(folder, "south", "2024-03-15", level=1e30)
    warehouse.build(study(folder), folder / "w.duckdb")
    flagged = "select distinct source_file, flag from raw.spectra where flag is not null"
    assert rows(folder / "w.duckdb", flagged) == [("south/2024-03-15.csv", "out_of_range")]
    write_scans(folder, "south", "2024-03-15", name="again")
    assert south_files_read(folder / "w.duckdb", study(folder)) == {"13", "15", "18", "again"}


def test_kept_files_have_their_say_in_the_length_of_a_short_files_rows(folder, without_models):
    for day in (DAYS[0], DAYS[-1]):
        write_scans(folder, "south", day, hours=np.arange(0, 12, 0.5))
    warehouse.build(study(folder), folder / "w.duckdb")
    write_scans(folder, "south", "2024-03-20", hours=[0])
    assert south_files_read(folder / "w.duckdb", study(folder)) == {"13", "18", "20"}
    length = "select row_duration_s from raw.source_files where source_file = 'south/2024-03-20.csv'"
    assert rows(folder / "w.duckdb", length) == [(3600,)]


# What else the kept rows rest on. Each is a site of its own, with these keys before and after.
DRIFT = {"reference": "south", "window_days": 3, "min_wind_m_s": 0}
CHANGES = {
    "street": ({}, {"selection": {"hours": {"from": 6, "to": 18}}}),
    "drifting": ({"north": {"drift": DRIFT}},) * 2,
    "colocated": ({}, {"north": {"colocation": {"reference": "south", "from": DAYS[0], "to": DAYS[1]}}}),
    "inlet": ({}, {"north": {"inlet": {"length_m": 3, "flow_l_min": 0.3}}}),
    "per_bin": ({}, {"north": {"values": "dn"}}),
    "calibrated": ({}, {"calibration": [{"from": DAYS[0], "to": DAYS[1], "factor": 1.2}]}),
    "missing": ({}, {"missing": [HOLE]}),
    "coverage": ({"interval": "6h"}, {"interval": "6h", "min_coverage": 1}),
    "interval": ({}, {"interval": "2h"}),
    "density": ({"effective_density_g_cm3": 1}, {"effective_density_g_cm3": 2}),
}


def test_unchanged_intervals_keep_their_rows_and_every_mart_is_that_of_a_rebuild(folder):
    def sites(step):
        own = {name: site(folder, **keys[step]) for name, keys in CHANGES.items()}
        return write_study(folder / "sized.yml", "sized", own)

    def days_computed(*studies):
        with warehouse.connect(path, read_only=False) as connection:  # A mark that changes no factor.
            connection.execute("update intermediate.int_bin_means set duration_s = 3601")
        warehouse.build(studies, path)
        sql = """
            select distinct day(interval_start) from intermediate.int_bin_means
            where duration_s = 3600 and study = 'sized' and site = 'street' order by 1
        """
        return [day for (day,) in rows(path, sql)]

    path, anew = folder / "w.duckdb", folder / "anew.duckdb"
    write_scans(folder, "north", "2024-03-14", hours=range(23))
    warehouse.build(sites(0), path)
    write_scans(folder, "south", "2024-03-19")
    write_scans(folder, "north", "2024-03-19", level=1.1)
    assert days_computed(sites(0), study(folder, "other")) == [19]
    write_scans(folder, "south", "2024-03-15", level=2)
    (folder / "north" / "2024-03-17.csv").unlink()
    assert days_computed(sites(1)) == [15, 17]
    warehouse.rebuild(shutil.copy(path, anew))
    assert rows(anew, "from intermediate.int_bin_means where duration_s != 3600") == []
    assert unequal_marts(path, anew) == []
    assert rows(path, "select distinct site from marts.size_corrections order by 1") == [
        (name,) for name in ("colocated", "drifting", "inlet")
    ]

    # Plain dbt drops the mark. Its periods are cut at hours that lie within other sites' longer intervals.
    with warehouse.connect(path) as connection:
        assert are_kerblines(connection)
    assert run_in_batches(path, "int_bin_means int_cell_means", 5000).count("insert into") >= 10
    cells = """
        select study, site, station, interval_start, count(*), sum(coverage)::float, sum(number)::float
        from intermediate.int_cell_means group by all order by all
    """
    assert rows(path, cells) == rows(anew, cells)
    with warehouse.connect(path) as connection:
        assert not are_kerblines(connection)


def test_the_checksums_cover_every_input_of_a_model_that_keeps_rows():
    def inputs(table):
        sql = next((ROOT / "models").rglob(table.partition(".")[2] + ".sql")).read_text()
        return set(re.findall(r"(?:ref\(|source\('raw', )'(\w+)'", sql))

    assert len(reused_tables()) == 3
    for table, checksums in reused_tables().items():
        earlier = {name.partition(".")[2] for name, own in reused_tables().items() if own == checksums}
        covered = inputs(checksums) | earlier
        if "int_scan_checksums" in covered:
            covered.add("int_cell_means")
        assert inputs(table) <= covered, table
