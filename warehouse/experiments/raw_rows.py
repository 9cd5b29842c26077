"""An experiment as rows of the raw schema."""

import pyarrow as pa

from ingest.cells.sheet import fold
from warehouse.experiments.reading import TableData


def raw_tables(data: TableData) -> dict[str, pa.Table]:
    """The rows for raw.experiments and raw.experiment_values, without their study, kind and name."""
    constants = data.found.table.constants()
    if background := constants.get("background_section"):  # As the files spell it.
        sections = (row.labels["section"] for file in data.files for row in file.rows)
        constants["background_section"] = next(name for name in sections if fold(name) == fold(background))
    notes = [f"{file.name}: {note}" for file in data.files for note in file.notes]
    values = [
        {
            **row.labels,
            "quantity": name,
            "is_measurement": column.role == "measured",
            "value": row.cells[name].value,
            "is_below_limit": row.cells[name].is_below_limit,
            "unit": column.unit,
            "standard_unit": column.conversion.standard_unit,
            "unit_scale": column.conversion.scale,
            "unit_offset": column.conversion.offset,
            "source_file": file.name,
            "source_sha256": file.sha256,
            "source_line": row.line,
            "source_column": column.heading,
        }
        for file in data.files
        for row in file.rows
        for name, column in file.columns.items()
        if column.conversion
    ]
    return {
        "experiments": pa.Table.from_pylist([constants | {"notes": notes}]),
        "experiment_values": pa.Table.from_pylist(values),
    }
