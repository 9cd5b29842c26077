"""A build keeps the rows of files that have not changed, and must equal one from nothing."""

import numpy as np
import pandas as pd
import pytest

import warehouse
from benchmarks.scale.agreement import unequal_marts
from tests.planted import plain_site, source, truth, write_study
from tests.warehouse.small_builds import rows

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


def site(folder, *, missing=(), **settings):
    keys = {"size_ranges_nm": [[20, 100]], "size_bins_per_decade": 4, "modes": {"count": 1}} | settings
    found = plain_site(folder, "gases", truth(DAYS[0], days=8), **keys)
    for station in ("south", "north"):
        spectrum = {"station": station, "diameter_unit": "nm", "values": "dndlogdp"}
        found["sources"].append(source(f"{station}/*.csv", {}, spectrum=spectrum, missing=[*missing]))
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


def test_a_build_after_new_and_corrected_files_has_the_marts_of_a_first_build(folder):
    path, anew = folder / "w.duckdb", folder / "anew.duckdb"
    warehouse.build(study(folder), path)
    write_scans(folder, "south", "2024-03-19")
    write_scans(folder, "north", "2024-03-19", level=1.1)
    write_scans(folder, "south", "2024-03-15", level=2)
    (folder / "north" / "2024-03-17.csv").unlink()
    for target in (path, anew):
        warehouse.build(study(folder), target)
    assert unequal_marts(path, anew) == []
