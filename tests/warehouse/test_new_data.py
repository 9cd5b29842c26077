"""A build keeps the rows of files that have not changed, and must equal one from nothing."""

import shutil
from types import SimpleNamespace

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


def with_scans(folder):
    for day in DAYS:
        for station in ("south", "north"):
            write_scans(folder, station, day)
    return folder


@pytest.fixture
def folder(tmp_path):
    return with_scans(tmp_path)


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


def test_rows_that_are_stored_again_take_the_room_of_the_old(folder, without_models):
    write_scans(folder, "south", "2024-03-20", hours=np.arange(120_000) / 4)
    sizes = []
    for missing in ([], [-1]):
        warehouse.build(study(folder, missing=missing), folder / "w.duckdb")
        sizes.append((folder / "w.duckdb").stat().st_size)
    assert sizes[1] < 1.5 * sizes[0]  # Small tables move at each build, which takes a few MB.


GASES = {
    "nox_s": {"station": "south", "variable": "nox", "unit": "ug/m3"},
    "nox_n": {"station": "north", "variable": "nox", "unit": "ug/m3"},
    "ldv": {"variable": "ldv", "unit": "veh/h"},
    "hdv": {"variable": "hdv", "unit": "veh/h"},
}


class Record:
    """A file of gases and counts for each day of March, and a warehouse that follows them."""

    def __init__(self, folder, columns=GASES):
        self.folder, self.path = folder, folder / "w.duckdb"
        street = plain_site(folder, "unused", truth(days=1))
        street["sources"] = [source("day*.csv", columns, totals={"all": ["ldv", "hdv"]})]
        self.study = write_study(folder / "days.yml", "days", {"street": street})

    def write(self, day, *, name="", unit=None, **last_values):
        chance = np.random.default_rng(day)
        times = pd.date_range(f"2024-03-{day:02}", periods=24, freq="h", name="date")
        table = pd.DataFrame({column: chance.uniform(100, 900, 24).round(2) for column in GASES}, times)
        table["all"] = table["ldv"] + table["hdv"]
        for column, values in last_values.items():
            table.loc[times[-len(values) :], column] = values
        if unit:
            table = table.assign(unit=unit)
        table.to_csv(self.folder / f"day{day:02}{name}.csv")

    def days_read(self):
        """Build, and hold the raw schema to that of a first build."""
        read, anew = [], self.folder / "anew.duckdb"
        anew.unlink(missing_ok=True)
        warehouse.build(self.study, self.path, progress=lambda _, detail: read.append(detail))
        warehouse.build(self.study, anew)
        assert raw_rows(self.path) == raw_rows(anew)
        return " ".join(sorted({name[3:-4] for name in read if name.endswith(".csv")}))

    def flags(self):
        sql = """
            select flag || ' ' || source_file[4:-5], count(*)
            from (from raw.instrument union all from raw.traffic)
            where flag is not null group by 1
        """
        return dict(rows(self.path, sql))


def test_a_new_file_changes_the_flags_of_old_rows_without_their_being_read(tmp_path, without_models):
    """The first unchanged file is read too."""
    record = Record(tmp_path)
    record.write(1)
    record.write(2, nox_n=[-70], all=[1])
    record.write(3, nox_s=[55] * 8)
    record.days_read()
    assert record.flags() == {"out_of_range 02": 1, "class_sum 02": 2}
    # The run of 55 goes on, and so many values are below zero that -70 is noise.
    record.write(4, nox_s=[55] * 8 + list(range(16)), nox_n=range(-20, -10))
    assert record.days_read() == "01 04"
    assert record.flags() == {"stuck 03": 8, "stuck 04": 8, "class_sum 02": 2}
    record.write(2, name="again", nox_n=[-70])
    (tmp_path / "day04.csv").unlink()
    assert record.days_read() == "01 02again"
    assert record.flags() == {"out_of_range 02": 1, "out_of_range 02again": 1, "class_sum 02": 2}
    repeats = "select sum(n_failed) from raw.quality_results where check_name = 'duplicates'"
    assert rows(record.path, repeats) == [(2 * 24 * len(GASES),)]
    record.write(1, ldv=[-5])  # Out of range, which hides whether its classes add up.
    record.write(3, hdv=[1e6])
    assert record.days_read() == "01 02 03"
    record.write(5)
    assert record.days_read() == "01 03 05"


def test_a_new_first_file_that_spells_the_unit_otherwise_has_all_files_stored_again(tmp_path, without_models):
    where = {"where": {"all": ">0"}}  # In a long table, the rows give the unit.
    record = Record(tmp_path, {name: {**keys, **where} for name, keys in GASES.items()})
    record.study.write_text(record.study.read_text().replace("unit: ug/m3", "missing: []"))
    for day in (2, 3):
        record.write(day, unit="ug/m3")
    record.days_read()
    record.write(1, unit="ug m-3")
    assert record.days_read() == "01 02 03"
    assert rows(record.path, "select distinct unit from raw.instrument") == [("ug m-3",)]


def test_one_error_names_the_broken_files_of_all_sites_and_nothing_is_stored(tmp_path, without_models):
    sites = {name: plain_site(tmp_path, name, truth(days=1)) for name in "abcd"}
    path, network = tmp_path / "w.duckdb", write_study(tmp_path / "network.yml", "network", sites)
    warehouse.build(network, path)
    before = path.read_bytes()
    plain_site(tmp_path, "a", truth(days=2))
    for name, text in (("b", ""), ("d", "no,table\n")):
        (tmp_path / f"{name}.csv").write_text(text)
    with pytest.raises(
        warehouse.InputError, match=r"b\.csv: the file is empty.*\nd\.csv: none of the columns"
    ):
        warehouse.build(network, path)
    assert path.read_bytes() == before


@pytest.fixture(scope="module")
def updated(first_build, tmp_path_factory):
    """Four builds: a first, one after changes to its files, a first of those, and one after a changed key."""
    folder = with_scans(tmp_path_factory.mktemp("updated"))

    def build(name, **keys):
        told, path = [], folder / name
        warehouse.build(study(folder, **keys), path, progress=lambda _, detail: told.append(detail))
        n_nodes = {detail.partition(" of ")[2] for detail in told} - {""}
        return SimpleNamespace(path=path, n_nodes=n_nodes, size=path.stat().st_size)

    first = build("w.duckdb")
    write_scans(folder, "south", "2024-03-19")
    write_scans(folder, "north", "2024-03-19", level=1.1)
    write_scans(folder, "south", "2024-03-15", level=2)
    (folder / "north" / "2024-03-17.csv").unlink()
    second, anew = build("w.duckdb"), build("anew.duckdb")
    shutil.copy(anew.path, folder / "again.duckdb")
    return first, second, anew, build("again.duckdb", min_intervals=11)


def test_a_build_after_new_and_corrected_files_has_the_marts_of_a_first_build(updated):
    _, second, anew, _ = updated
    with warehouse.connect(second.path, read_only=False) as connection:  # A first build has no file to miss.
        assert connection.execute(
            "delete from marts.findings where check_name = 'removed_file'"
        ).fetchall() == [(1,)]
    assert unequal_marts(second.path, anew.path) == {}


def test_a_new_warehouse_runs_only_its_domains_and_has_the_literature(updated, first_build):
    first, second, *_ = updated
    assert first.n_nodes == second.n_nodes != set()
    literature = "from marts.literature_emission_factors order by all"
    assert rows(first.path, literature) == rows(first_build / "it's.duckdb", literature)


def test_a_second_build_takes_no_more_room(updated):
    *_, anew, again = updated
    assert again.size < 1.1 * anew.size
