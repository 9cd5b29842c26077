"""The parts of the benchmark. Each can run alone, and yields its figures as it measures them."""

import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import yaml

from benchmarks.scale.agreement import TOLERANCES, changed_factors, from_baseline, unequal_marts
from benchmarks.scale.measure import Cost, kerbline, measure
from benchmarks.scale.network import POLLUTANTS, write_network
from benchmarks.scale.release import CHECKOUT, RELEASE, install_release
from benchmarks.scale.simulate import write_days, write_study
from warehouse import connect

_SMALL_STUDY_DAYS = 30
_FEW_FILES_DAYS = 73
_MOST_GB = 4
_N_SITES, _N_YEARS = 30, 10
_REPEATS = 3
_CAMPAIGNS = CHECKOUT.parent / "shared" / "data" / "campaigns"
_EXAMPLES = {"hornsgatan": "stockholm_hornsgatan_2010_2011", "berlin": "berlin_mariendorfer_damm_2023"}
_HORNSGATAN = _CAMPAIGNS / _EXAMPLES["hornsgatan"]


@dataclass(frozen=True)
class Figure:
    """A measurement, and the most that its target allows. A check is one on which results depend."""

    name: str
    value: float
    most: float | None = None
    cpu_value: float | None = None
    is_check: bool = False

    @property
    def is_missed(self) -> bool:
        return self.most is not None and not self.value <= self.most


@dataclass(frozen=True)
class Built:
    study: Path
    warehouse: Path
    cost: Cost

    @cached_property
    def script(self) -> Cost:
        """The pandas script on the same files."""
        folder = self.study.parent
        return _told(f"script for {folder.name}", measure("-m", "benchmarks.scale.baseline", folder))


def _size_over_files(name: str, warehouse: Path, folder: Path, most: float | None = None) -> Figure:
    files = sum(path.stat().st_size for path in folder.rglob("*.csv"))
    print(f"  {name}: {warehouse.stat().st_size / 1e9:.2f} over {files / 1e9:.2f} GB", file=sys.stderr)
    return Figure(name, warehouse.stat().st_size / files, most)


def _ratio(name: str, cost: Cost, over: Cost, most: float | None = None) -> Figure:
    return Figure(name, cost.wall_s / over.wall_s, most, cost.cpu_s / over.cpu_s)


def _told(what: str, cost: Cost) -> Cost:
    print(f"  {what}: {cost}", file=sys.stderr, flush=True)
    return cost


def _build(what: str, warehouse: Path, *studies: Path) -> Cost:
    return _told(what, kerbline("build", *studies, "--warehouse", warehouse))


@dataclass(frozen=True)
class Bench:
    """The two sizes in days, and the full builds that the parts share."""

    folder: Path
    small: int
    large: int
    daily: bool
    _built: dict[tuple[int, bool], Built] = field(default_factory=dict)

    def built(self, days: int, *, daily: bool = False) -> Built:
        daily = daily or self.daily
        if (days, daily) not in self._built:
            folder = self.folder / f"{days}_days_{'daily' if daily else 'monthly'}"
            write_days(folder, range(days), daily=daily)
            study, warehouse = write_study(folder), folder / "full.duckdb"
            self._built[days, daily] = Built(
                study, warehouse, _build(f"build of {folder.name}", warehouse, study)
            )
        return self._built[days, daily]

    def fill_cache(self) -> None:
        """The first build after an installation also parses the project and builds the literature."""
        folder = self.folder / "first"
        write_days(folder, range(_SMALL_STUDY_DAYS), daily=False)
        _build("first build, which fills the cache", folder / "first.duckdb", write_study(folder))

    @cached_property
    def pythons(self) -> dict[str, Path]:
        """Those that have today's Kerbline, and the last release."""
        return {"today": Path(sys.executable), RELEASE: install_release(self.folder)}

    def copy_of(self, built: Built) -> Path:
        return Path(shutil.copy(built.warehouse, self.folder / "copy.duckdb"))


def speed(bench: Bench) -> Iterator[Figure]:
    for days in dict.fromkeys((bench.small, bench.large)):
        built = bench.built(days)
        folder = built.study.parent
        yield _ratio(f"build over script, {days} days", built.cost, built.script, 5)
        yield Figure(f"peak memory in GB, {days} days", built.cost.peak_gb, _MOST_GB)
        yield _size_over_files(f"warehouse over files, {days} days", built.warehouse, folder, 1)
        for name, worst in from_baseline(built.warehouse, folder).items():
            yield Figure(f"{name} against script, {days} days", worst, TOLERANCES[name], is_check=True)


def files(bench: Bench) -> Iterator[Figure]:
    few, many = (bench.built(n * _FEW_FILES_DAYS, daily=True) for n in (1, 10))
    yield _ratio("10 times the daily files", many.cost, few.cost, 11)


def studies(bench: Bench) -> Iterator[Figure]:
    one = bench.built(_SMALL_STUDY_DAYS)
    *ten, another = (write_study(one.study.parent, f"study_{number}") for number in range(11))
    warehouse = bench.folder / "studies.duckdb"
    yield _ratio("10 times the studies", _build("build of 10 studies", warehouse, *ten), one.cost, 11)
    yield _ratio(
        "a study beside 10 over one alone", _build("an eleventh study", warehouse, another), one.cost
    )


def _changed(bench: Bench, what: str, built: Built) -> Iterator[Figure]:
    """The study as it now is, built into its earlier warehouse and into none."""
    again, anew = bench.copy_of(built), bench.folder / "anew.duckdb"
    cost = _build(what, again, built.study)
    yield _ratio(f"{what} over script", cost, built.script, 2.5)
    yield Figure(f"{what}, peak memory in GB", cost.peak_gb, _MOST_GB)
    yield Figure(
        f"{what}, size over that before", again.stat().st_size / built.warehouse.stat().st_size, 1.01
    )
    _build(f"full build with {what}", anew, built.study)
    unequal = unequal_marts(again, anew)
    for rows in unequal.values():
        print(*rows, sep="\n", file=sys.stderr)
    yield Figure(" ".join(["marts unlike a full build's", *unequal]), len(unequal), 0, is_check=True)
    again.unlink()
    anew.unlink()


def day(bench: Bench) -> Iterator[Figure]:
    built = bench.built(bench.large)
    folder = built.study.parent
    before = set(folder.rglob("*.csv"))
    write_days(folder, range(bench.large, bench.large + 1), daily=True)
    yield from _changed(bench, "one more day", built)
    for path in set(folder.rglob("*.csv")) - before:
        path.unlink()


def filters(bench: Bench) -> Iterator[Figure]:
    built = bench.built(bench.large)
    write_study(built.study.parent, min_wind_m_s=1)
    yield from _changed(bench, "another filter", built)
    write_study(built.study.parent)


def _median(costs: list[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.wall_s)[len(costs) // 2]


def hornsgatan(bench: Bench) -> Iterator[Figure]:
    """A year of real hourly data, where fixed costs rule. The two Kerblines take turns, with warm caches."""
    if not _HORNSGATAN.is_dir():
        print(f"  Hornsgatan is skipped: there is no {_HORNSGATAN}", file=sys.stderr)
        return
    study, changed = CHECKOUT / "examples" / "hornsgatan" / "study.yml", bench.folder / "changed.yml"
    keys = yaml.safe_load(study.read_text(encoding="utf-8"))
    for site in keys["sites"].values():
        site["min_intervals"] = 20
    changed.write_text(yaml.safe_dump(keys, sort_keys=False), encoding="utf-8")
    pythons = bench.pythons
    steps = {"first build": study, "changed setting": changed}
    costs: dict[tuple[str, str], list[Cost]] = {(name, step): [] for name in pythons for step in steps}
    for _ in range(1 + _REPEATS):
        for name, python in pythons.items():
            warehouse = bench.folder / "hornsgatan.duckdb"
            for step, file in steps.items():
                arguments = ("build", file, "--data", _HORNSGATAN, "--warehouse", warehouse)
                costs[name, step].append(kerbline(*arguments, python=python))
            warehouse.unlink()
    median = {key: _told(f"Hornsgatan, {key[1]}, {key[0]}", _median(own[1:])) for key, own in costs.items()}
    first = median[RELEASE, "first build"]
    yield _ratio("Hornsgatan over the release", median["today", "first build"], first, 0.75)
    yield _ratio("changed setting over release's first build", median["today", "changed setting"], first, 0.6)
    yield _ratio("changed setting over the release's", *(median[name, "changed setting"] for name in pythons))


def release(bench: Bench) -> Iterator[Figure]:
    """Every factor that the last release gives, for the demo and the real examples."""
    commands: dict[str, tuple[object, ...]] = {"demo": ("demo", "--folder", bench.folder / "demo")}
    for name, campaign in _EXAMPLES.items():
        if (data := _CAMPAIGNS / campaign).is_dir():
            commands[name] = ("build", CHECKOUT / "examples" / name / "study.yml", "--data", data)
        else:
            print(f"  {name} is skipped: there is no {data}", file=sys.stderr)
    for name, arguments in commands.items():
        built = {which: bench.folder / f"{name}_{which}.duckdb" for which in bench.pythons}
        for which, python in bench.pythons.items():
            _told(f"{name}, {which}", kerbline(*arguments, "--warehouse", built[which], python=python))
        changed = changed_factors(built[RELEASE], built["today"])
        yield Figure(f"{name}, factors unlike the release's", changed, 0, is_check=True)
        # A mart may gain rows, and a wrong status may be corrected.
        print(
            f"  {name}, marts that differ: {' '.join(unequal_marts(built[RELEASE], built['today']))}",
            file=sys.stderr,
        )


def network(bench: Bench) -> Iterator[Figure]:
    folder = bench.folder / "network"
    warehouse = folder / "network.duckdb"
    cost = _build("network", warehouse, write_network(folder, _N_SITES, _N_YEARS))
    yield Figure(f"{_N_SITES} sites of {_N_YEARS} years, peak memory in GB", cost.peak_gb, _MOST_GB)
    alone = _build("one site", folder / "one.duckdb", write_network(folder / "one", 1, _N_YEARS))
    shutil.rmtree(folder / "one")
    yield _ratio(f"{_N_SITES} sites over one", cost, alone, _N_SITES)
    yield _size_over_files("network's warehouse over files", warehouse, folder)
    sql = """
        select count(*), max(abs(value / ? - 1)) from marts.emission_factors
        where quantity = 'pm10' and vehicle_class = 'ldv' and is_default and status = 'ok'
    """
    with connect(warehouse) as connection:
        [(n_sites, worst)] = connection.execute(sql, [POLLUTANTS["pm10"][1]]).fetchall()
    yield Figure(
        "network's PM10 against the planted", worst if n_sites == _N_SITES else 1, 0.02, is_check=True
    )
    shutil.rmtree(folder)


def unchanged(bench: Bench) -> Iterator[Figure]:
    built = bench.built(bench.large)
    cost = _build("build with nothing changed", built.warehouse, built.study)
    yield Figure("build with nothing changed, s", cost.wall_s, 2, cost.cpu_s)


def help_text(bench: Bench) -> Iterator[Figure]:
    cost = _median([kerbline("--help") for _ in range(5)])
    yield Figure("--help, median of 5, s", cost.wall_s, 0.5, cost.cpu_s)


PARTS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "speed": speed,
    "files": files,
    "studies": studies,
    "day": day,
    "filter": filters,
    "release": release,
    "hornsgatan": hornsgatan,
    "network": network,
    "unchanged": unchanged,
    "help": help_text,
}
