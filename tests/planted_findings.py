"""A copy of the planted warehouse with written-out faults at its site `plain`, for tests of how they show."""

import shutil
from pathlib import Path

import warehouse
from warehouse.building.dbt_runner import started_dbt

REASON = "=1+1 <b>we</b> swept the *road* {{ 1/0 }} \\input 5 %"
LINES = (
    "selection:\n  exclude_periods:\n"
    "    - {from: 2024-10-21, to: 2024-10-23, quantities: [pm10], "
    "why: a step in the series at the south station}"
)
STEP, OFFSET, SPIKES = (
    "PM10 steps on 23 October.",
    "PM10 is higher without traffic.",
    "Three hours stand out.",
)
_COLUMNS = "quantity, dilution_method, check_name, effect, is_serious, accepted_reason, message, study_lines"
_FAULTS = [
    ("pm10", "nox_tracer", "standing_offset", -0.15, True, None, OFFSET, None),
    ("pm10", "nox_tracer", "step", 0.3, True, None, STEP, LINES),
    ("pm10", "nox_tracer:A", "step", 0.4, True, None, "The same step.", None),
    ("pm10", "nox_tracer", "drift", 0.5, False, None, "PM10 may drift.", None),
    ("pm10", "nox_tracer:A", "drift", -0.2, True, None, "PM10 drifts.", None),
    ("pn", "nox_tracer", "spikes", -0.12, True, REASON, SPIKES, "accept: this"),
    ("pn", "nox_tracer:A", "dominant_day", 0.05, False, None, "A day stands out.", None),
]


def plant_findings(built, folder):
    path = Path(shutil.copy(built.warehouse, folder / "kerbline.duckdb"))
    [study] = built.studies
    with warehouse.connect(path, read_only=False) as connection:
        connection.execute("delete from intermediate.int_faults")
        connection.executemany(
            f"insert into intermediate.int_faults (study, site, {_COLUMNS}) values (?, 'plain'{', ?' * 8})",
            [[study, *fault] for fault in _FAULTS],
        )
        connection.execute(
            """
            insert into raw.dilution_methods
            select * replace ('nox_tracer:A' as dilution_method, false as is_default)
            from raw.dilution_methods where site = 'plain'
            """
        )
        for table, row in (  # A source of PM10 whose tracer is the particle number.
            ("source_tracers", "'exhaust', 'pn', 'pn', 1, 0"),
            ("source_quantities", "'pm10_exhaust', 'tracers'"),
        ):
            connection.execute(f"insert into raw.{table} values (?, 'plain', {row})", [study])
        here = "where site = 'plain' and quantity"
        for sql, values in (
            (f"emission_factors set status = 'serious_finding', note = ? {here} = 'pm10'", [STEP]),
            (f"emission_factors set note = ? {here} = 'pm10' and vehicle_class = 'hdv'", [OFFSET]),
            (f"emission_factors set note = ? {here} = 'pn'", [f"Accepted: {REASON}"]),
            (f"uncertainty_budget set status = 'serious_finding' {here} = 'pm10'", []),
            (f"comparison set flags = 'serious_finding', is_doubtful = true {here} = 'pm10'", []),
        ):
            connection.execute(f"update marts.{sql}", values)
        connection.execute(
            f"""
            update intermediate.int_compared_factors set flags = 'serious_finding', is_doubtful = true
            {here} = 'pm10'
            """
        )
    with started_dbt(path, lambda _: None) as run_dbt:
        run_dbt(["--indirect-selection", "empty", "--select", "findings.sql"])
    return path
