"""The parts of the benchmark. Each can run alone, and yields its figures as it measures them."""

import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.scale.agreement import TOLERANCES, from_baseline, unequal_marts
from benchmarks.scale.measure import Cost, kerbline, measure
from benchmarks.scale.simulate import write_days, write_study
from warehouse.project import project_folder

_SMALL_STUDY_DAYS = 30
_FEW_FILES_DAYS = 73
_COUNTING_BUILD = """
import sys, warehouse
from ingest.series.reading import ParsedFile
parse, parsed = ParsedFile.__init__, []
ParsedFile.__init__ = lambda *arguments, **keys: parsed.append(1) or parse(*arguments, **keys)
warehouse.build(sys.argv[1], sys.argv[2])
open(sys.argv[3], "w").write(str(len(parsed)))
"""
_BARE_LOAD = """
import duckdb, sys
connection = duckdb.connect(sys.argv[2], config={"storage_compatibility_version": "v1.2.0"})
for name in ("kerb", "roof", "site"):
    connection.execute(f"create table {name} as from read_csv(?)", [f"{sys.argv[1]}/{name}/*.csv"])
connection.close()
"""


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

    def copy_of(self, built: Built) -> Path:
        return Path(shutil.copy(built.warehouse, self.folder / "copy.duckdb"))


def _bare_load(folder: Path) -> Cost:
    """DuckDB stores the files as they are, with no check or model."""
    cost = _told("bare load", measure("-c", _BARE_LOAD, folder, folder / "bare.duckdb"))
    (folder / "bare.duckdb").unlink()
    return cost


def speed(bench: Bench) -> Iterator[Figure]:
    for days in dict.fromkeys((bench.small, bench.large)):
        built, is_large = bench.built(days), days == bench.large
        script = _told(
            f"baseline of {days} days", measure("-m", "benchmarks.scale.baseline", built.study.parent)
        )
        yield _ratio(f"build over baseline, {days} days", built.cost, script, 0.5 if is_large else None)
        yield _ratio(f"bare load over baseline, {days} days", _bare_load(built.study.parent), script)
        yield Figure(f"peak memory in GB, {days} days", built.cost.peak_gb, 4 if is_large else None)
        for name, worst in from_baseline(built.warehouse, built.study.parent).items():
            yield Figure(f"{name} against baseline, {days} days", worst, TOLERANCES[name], is_check=True)
    times = bench.large / bench.small
    small, large = bench.built(bench.small), bench.built(bench.large)
    yield _ratio(f"{times:.3g} times the data", large.cost, small.cost, 11 if round(times) == 10 else None)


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


def day(bench: Bench) -> Iterator[Figure]:
    built = bench.built(bench.large)
    folder, added, anew = built.study.parent, bench.copy_of(built), bench.folder / "anew.duckdb"
    before = set(folder.rglob("*.csv"))
    write_days(folder, range(bench.large, bench.large + 1), daily=True)
    cost = _build("adding a day", added, built.study)
    full = _build("full build with that day", anew, built.study)
    for path in set(folder.rglob("*.csv")) - before:
        path.unlink()
    yield _ratio("adding a day over a full build", cost, full, 0.15)
    unequal = unequal_marts(added, anew)
    yield Figure(" ".join(["marts unlike a full build's", *unequal]), len(unequal), 0, is_check=True)


def filters(bench: Bench) -> Iterator[Figure]:
    built, count = bench.built(bench.large), bench.folder / "files_parsed"
    study = write_study(built.study.parent, min_wind_m_s=1)
    cost = _told("changing a filter", measure("-c", _COUNTING_BUILD, study, bench.copy_of(built), count))
    write_study(built.study.parent)
    yield Figure("files parsed after changing a filter", int(count.read_text()), 0)
    yield _ratio("changing a filter over a full build", cost, built.cost)


def unchanged(bench: Bench) -> Iterator[Figure]:
    built = bench.built(bench.large)
    cost = _build("build with nothing changed", built.warehouse, built.study)
    yield Figure("build with nothing changed, s", cost.wall_s, 2, cost.cpu_s)


def help_text(bench: Bench) -> Iterator[Figure]:
    cost = sorted((kerbline("--help") for _ in range(5)), key=lambda cost: cost.wall_s)[2]
    yield Figure("--help, median of 5, s", cost.wall_s, 0.5, cost.cpu_s)


def overhead(bench: Bench) -> Iterator[Figure]:
    built, project, scratch = bench.built(_SMALL_STUDY_DAYS), project_folder(), bench.folder / "dbt"
    alone = measure(
        *("-c", "from dbt.cli.main import cli; cli()", "build", "--exclude-resource-type", "unit_test"),
        *(
            "--project-dir",
            project,
            "--profiles-dir",
            project,
            "--target-path",
            scratch,
            "--log-path",
            scratch,
        ),
        environment={"KERBLINE_WAREHOUSE": str(bench.copy_of(built))},
    )
    yield _ratio("small build over dbt's own", built.cost, _told("dbt alone", alone), 1.5)


PARTS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "speed": speed,
    "files": files,
    "studies": studies,
    "day": day,
    "filter": filters,
    "unchanged": unchanged,
    "help": help_text,
    "overhead": overhead,
}
