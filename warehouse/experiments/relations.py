"""Check that an experiment's rows, columns and constants fit together."""

from collections.abc import Iterator, Sequence

from ingest.cells.sheet import fold
from ingest.errors import InputError, did_you_mean, quoted
from warehouse.experiments.rows import Row, TableFile
from warehouse.experiments.settings import Distance, LoadSimulator, Mobile, RoadDust, Table
from warehouse.experiments.species import substance_of
from warehouse.experiments.units import DUST_MASS, PER_WHEEL, SHARE
from warehouse.study.variables import MASS

Mistakes = Iterator[InputError]


def _at(file: TableFile, row: Row | None, message: str) -> InputError:
    return InputError(message, file=file.name, line=row.line if row else file.header_line)


def _measured(file: TableFile) -> list[str]:
    return [name for name, column in file.columns.items() if column.role == "measured"]


def _has_measurements(files: Sequence[TableFile]) -> Mistakes:
    for file in files:
        if not _measured(file):
            yield _at(file, None, "there is no column of measurements. Add one, such as 'PM10 (ug/m3)'.")


def _units_agree(files: Sequence[TableFile]) -> Mistakes:
    first: dict[str, TableFile] = {}
    for file in files:
        for name in file.columns:
            if (other := first.setdefault(name, file)).unit_of(name) != file.unit_of(name):
                yield _at(
                    file,
                    None,
                    f"{name} is in {file.columns[name].unit} here and in {other.columns[name].unit} in "
                    f"{other.name}, which measure different things. Correct one, or make two experiments.",
                )


def _simulator(files: Sequence[TableFile], table: LoadSimulator) -> Mistakes:
    yield from _has_measurements(files)
    yield from _units_agree(files)
    with_ambient = {
        row.labels["run"] for file in files for row in file.rows if row.labels["phase"] == "ambient"
    }
    lacking: set[str] = set()
    for file in files:
        units = set(map(file.unit_of, _measured(file)))
        has_flow = table.air_m3_per_wheel_km or table.air_flow_m3_h
        if "air_flow" in file.columns and not table.track_length_m:
            yield _at(file, None, "the air flow needs wheel_passes_per_min and track_length_m in the study.")
        elif MASS in units and not has_flow and "air_flow" not in file.columns:
            yield _at(
                file,
                None,
                "concentrations need their dilution. Give the experiment air_flow_m3_h, wheel_passes_per_min "
                "and track_length_m, or else air_m3_per_wheel_km.",
            )
        for row in file.rows:
            run, phase = row.labels["run"], row.labels["phase"]
            if phase == "ambient" and any(
                file.unit_of(name) == PER_WHEEL and cell.value is not None for name, cell in row.cells.items()
            ):
                yield _at(
                    file, row, "ambient air has no factor per wheel. Check the unit, or empty the cell."
                )
            if phase in ("ambient", "transition") or MASS not in units:
                continue
            if not has_flow and "air_flow" in row.cells and row.cells["air_flow"].value is None:
                yield _at(file, row, "the air_flow is empty. Give it here, or air_flow_m3_h in the study.")
            if table.subtract_ambient and run not in with_ambient | lacking:
                lacking.add(run)
                yield _at(
                    file,
                    row,
                    f"the run {quoted(run)} has no ambient row.{did_you_mean(run, with_ambient)} "
                    "Add one, or state subtract_ambient: false for an upper bound.",
                )
    if all(row.labels["phase"] in ("ambient", "transition") for file in files for row in file.rows):
        yield _at(files[0], None, "no row is of resuspension, abrasion or operation. Check the phases.")


def _road_dust(files: Sequence[TableFile]) -> Mistakes:
    seen: dict[tuple[str, str], str] = {}
    for file in files:
        substances: dict[str, str] = {}
        for name in _measured(file):
            heading = quoted(file.columns[name].heading)
            if (first := substances.setdefault(substance_of(name), heading)) != heading:
                yield _at(
                    file, None, f"{first} and {heading} would count one mass twice. List one under ignore."
                )
        if DUST_MASS in map(file.unit_of, file.columns) and "area" not in file.columns:
            yield _at(file, None, "masses need the area that was sampled. Add the column 'area (m2)'.")
        for row in file.rows:
            key, place = (row.labels["location"], row.labels["sample"]), f"{file.name}, line {row.line}"
            if (first := seen.setdefault(key, place)) != place:
                yield _at(
                    file,
                    row,
                    f"{quoted(key[0])} is also in {first}. Tell its samples apart in a column sample.",
                )
            for name in _measured(file):
                if file.unit_of(name) == SHARE and (file.standard(row, name) or 0) > 1:
                    heading = quoted(file.columns[name].heading)
                    yield _at(file, row, f"{heading} is more than the whole sample. Check its unit.")


def _distance(files: Sequence[TableFile], table: Distance) -> Mistakes:
    yield from _units_agree(files)
    distances = []
    for file in files:
        if file.unit_of("fixed") != file.unit_of("mobile"):
            yield _at(
                file, None, "fixed and mobile measure different things. Give both the same kind of unit."
            )
        distances += [round(file.standard(row, "distance") or 0, 3) for row in file.rows]
    if round(table.colocation_distance_m, 3) not in distances:
        yield _at(
            files[0],
            None,
            f"no row is at {table.colocation_distance_m:g} m, where the two instruments should stand side by "
            "side. Add those rows, or state colocation_distance_m.",
        )


def _mobile(files: Sequence[TableFile], table: Mobile) -> Mistakes:
    yield from _has_measurements(files)
    yield from _units_agree(files)
    sections = {row.labels["section"] for file in files for row in file.rows}
    if (background := table.background_section) and fold(background) not in map(fold, sections):
        hint = did_you_mean(background, sections)
        yield _at(
            files[0], None, f"no row is of the background_section {quoted(background)}.{hint} Correct it."
        )


def contradictions(files: Sequence[TableFile], table: Table) -> Mistakes:
    """The mistakes that lie between the rows, the columns and the constants. Each header must be sound."""
    first: dict[str, str] = {}
    for file in files:
        if (other := first.setdefault(file.sha256, file.name)) != file.name:
            yield InputError(f"it is a copy of {other}, and would count twice. Remove one.", file=file.name)
    if isinstance(table, LoadSimulator):
        yield from _simulator(files, table)
    elif isinstance(table, RoadDust):
        yield from _road_dust(files)
    elif isinstance(table, Distance):
        yield from _distance(files, table)
    elif isinstance(table, Mobile):
        yield from _mobile(files, table)
