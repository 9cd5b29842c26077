"""The results of a study's experiments, and the warnings about them, as text."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from warehouse.database import Connection, records
from warehouse.quality.findings import EXPERIMENT_CHECK, as_warnings, read_findings
from warehouse.terminal import WIDTH, printable, table

_MOST_ROWS = 60
_STATUSES = {
    "upper_bound": "The ambient air was not subtracted.",
    "below_detection_limit": "Values below the detection limit went into it.",
    "negative": "The ambient air held more than the simulator's.",
    "no_ambient": "The run has no ambient value of this quantity.",
    "no_data": "There is no value to work from.",
    "no_total": "The sample has no total mass.",
    "no_species": "The sample has no analysed species.",
    "exceeds_total": "The species add up to more than the weighed mass.",
    "incomplete": "Some species have no value, so the closure is too low.",
    "no_colocation": "This size has no usable rows from side by side.",
    "one_pair": "It rests on a single pair of readings, here or side by side.",
}


@dataclass(frozen=True)
class _View:
    """What to print of a mart: each heading with its expression, and which rows in what order."""

    mart: str
    columns: dict[str, str]
    order: str
    where: str = "true"


_VIEWS = {
    "load_simulator": [
        _View(
            "simulator_emission_factors",
            {name: name for name in ("run", "phase", "quantity")}
            | {
                "mg/km/wheel": "per_wheel_mg_km",
                "class": "vehicle_class",
                "mg/km/vehicle": "per_vehicle_mg_km",
            }
            | {"standard error": "standard_error_mg_km", "n": "n_cycles", "status": "status"},
            "run, phase, quantity",
        )
    ],
    "road_dust": [
        _View(
            "road_dust_loadings",
            {"location": "location", "sample": "sample", "mg/m2": "loading_mg_m2"}
            | {"determined, mg/m2": "determined_mg_m2", "closure, %": "100 * closure", "status": "status"},
            "location, sample",
        ),
        _View(
            "road_dust_composition",
            {"element": "element", "samples": "count(*)", "median enrichment": "median(enrichment_factor)"}
            | {"lowest": "min(enrichment_factor)", "highest": "max(enrichment_factor)"}
            | {"relative to": "reference_element", "crust": "crust"},
            "3 desc, 1",
            "enrichment_factor is not null and element != reference_element group by all",
        ),
    ],
    "distance": [
        _View(
            "distance_decay",
            {"distance, m": "distance_m", "diameter, um": "diameter_nm / 1000", "ratio": "ratio"}
            | {"standard error": "standard_error", "excess left": "excess_left", "n": "n_pairs"}
            | {"status": "status"},
            "distance_m, diameter_nm",
            "not is_colocation",
        )
    ],
}


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e3 <= abs(value) < 1e6 else f"{value:.3g}"
    return "-" if value is None else str(value)


def _see(mart: str, n_rows: int) -> str:
    more = f" for the {n_rows - _MOST_ROWS} rows that are not shown" if n_rows > _MOST_ROWS else ""
    return f"See marts.{mart}{more}."


def _view_text(connection: Connection, view: _View, key: list[str]) -> str:
    rows = connection.execute(
        f"select {', '.join(view.columns.values())} from marts.{view.mart} "
        f"where study = ? and experiment = ? and {view.where} order by {view.order}",
        key,
    ).fetchall()
    if not rows:
        return ""
    numeric = [at for at in range(len(view.columns)) if not isinstance(rows[0][at], str)]
    lines = [table(list(view.columns), [list(map(_shown, row)) for row in rows[:_MOST_ROWS]], numeric)]
    lines.append(_see(view.mart, len(rows)))
    statuses = dict.fromkeys(row[-1] for row in rows if "status" in view.columns and row[-1] != "ok")
    return "\n".join(lines + [textwrap.fill(f"{status}: {_STATUSES[status]}", WIDTH) for status in statuses])


def _sections_text(connection: Connection, key: list[str]) -> str:
    """A row for each run and section, and a column for each quantity."""
    sql = "from marts.mobile_sections where study = ? and experiment = ? order by run, section, quantity"
    rows = records(connection, sql, key)
    units = {row["quantity"]: row["unit"] for row in rows}
    means: dict[tuple[str, str], dict[str, str]] = {}
    for row in rows:
        mark = "*" if row["n_below_limit"] else ""
        means.setdefault((row["run"], row["section"]), {})[row["quantity"]] = mark + _shown(row["mean"])
    cells = [[*place, *(found.get(name, "-") for name in units)] for place, found in means.items()]
    shown = [["", "", *units.values()], *cells[:_MOST_ROWS]]
    lines = [
        table(["run", "section", *units], shown, range(2, 2 + len(units))),
        _see("mobile_sections", len(cells)),
    ]
    if any(row["n_below_limit"] for row in rows):
        lines.append(f"* {_STATUSES['below_detection_limit']}")
    return "\n".join(lines)


def experiments_text(connection: Connection, studies: Sequence[str]) -> str:
    """The main results of each experiment of these studies."""
    sql = """
        select study, kind, experiment, is_simulated from raw.experiments join raw.studies using (study)
        where list_contains(?, study) order by all
    """
    parts = []
    for one in records(connection, sql, [list(studies)]):
        title = printable(f"{one['study']} / {one['experiment']}: {one['kind'].replace('_', ' ')}")
        parts.append(title + (" (SIMULATED DATA)" if one["is_simulated"] else ""))
        key = [one["study"], one["experiment"]]
        if one["kind"] == "mobile":
            parts.append(_sections_text(connection, key))
        else:
            parts += [_view_text(connection, view, key) for view in _VIEWS[one["kind"]]]
    return "\n\n".join(filter(None, parts))


def experiment_warnings(connection: Connection, studies: Sequence[str]) -> list[str]:
    """The reader's notes on the experiments of these studies, each led by its study and experiment."""
    found = read_findings(connection, studies)
    return as_warnings([finding for finding in found if finding.check_name == EXPERIMENT_CHECK])
