"""Find the header of an experiment's table, and say what each column is."""

from collections.abc import Iterator
from dataclasses import dataclass

from ingest.cells.names import same_unit
from ingest.cells.sheet import Sheet, fold
from ingest.errors import InputError, did_you_mean, quoted
from ingest.files.content import Content
from ingest.files.delimited import split_rows
from ingest.limits import HEADER_SEARCH_ROWS
from warehouse.experiments.headings import hints_at_a_unit, plain_name, split_heading
from warehouse.experiments.layouts import BYSTANDERS, OTHER_NAMES, Layout
from warehouse.experiments.settings import Table
from warehouse.study.units import Conversion, is_unit


@dataclass(frozen=True)
class Column:
    """A column that is read. A label has no conversion, and nor has a column with a mistake."""

    position: int
    heading: str
    name: str
    role: str  # label, defined or measured
    unit: str = ""
    conversion: Conversion | None = None


def _is_named(heading: str, stated: str) -> bool:
    return fold(stated) in (fold(heading), fold(split_heading(heading)[0]))


def _own_name(heading: str, layout: Layout, table: Table) -> str | None:
    """The label or defined column that a heading stands for."""
    if renamed := [name for name, stated in table.columns.items() if _is_named(heading, stated)]:
        return renamed[0]
    name = plain_name(split_heading(heading)[0])
    name = OTHER_NAMES.get(name, name)
    return name if name in (*layout.labels, *layout.defined) and name not in table.columns else None


def _candidates(content: Content) -> Iterator[tuple[str, list[str]]]:
    """The rows that may be the header, each with its worksheet. Any title splits at spaces, so those last."""
    if content.kind == "workbook":
        for title, rows in content.worksheets.items():
            yield from ((title, cells) for _, cells in rows[:HEADER_SEARCH_ROWS])
    elif content.kind != "text" or content.spec.delimiter:
        yield from (("", cells) for _, cells in content.head)
    else:
        for delimiter in "\t;|,":
            rows = split_rows(content.lines[:HEADER_SEARCH_ROWS], delimiter)
            yield from (("", cells) for _, cells in rows if len(cells) > 1)
        if content.delimiter == " ":
            yield from (("", cells) for _, cells in content.head)


def find_sheet(content: Content, layout: Layout, table: Table) -> Sheet:
    """The table under the first row that has the most of the required columns."""
    scored = [
        (len({_own_name(cell, layout, table) for cell in cells} & set(layout.required)), title, cells)
        for title, cells in _candidates(content)
        if sum(map(bool, cells)) > 1
    ]
    most, _, header = max(scored, key=lambda row: row[0], default=(0, "", []))
    if not most:
        wanted = ", ".join(table.columns.get(name, name) for name in layout.required)
        raise InputError(
            f"there is no header with the columns {wanted}. Add them, or name yours under columns."
        )
    if len(titles := dict.fromkeys(title for count, title, _ in scored if count == most)) > 1:
        raise InputError(
            f"the sheets {', '.join(map(quoted, titles))} all have such a table. "
            "Choose one with the key sheet."
        )
    return content.table(*filter(None, header))


def _unit(heading: str, own: str | None, table: Table, fallback: str | None) -> str:
    stated = next((unit for name, unit in table.units.items() if _is_named(heading, name)), None)
    if stated and own and not same_unit(stated, own):
        raise ValueError(f"the file gives it in {own}, and the study in {stated}. Correct or remove one.")
    if unit := own or stated or (None if hints_at_a_unit(heading) else fallback):
        return unit
    raise ValueError(
        "its unit is not clear. End the heading with it, as in 'Zn (ng/m3)', state it under units, "
        "or list the column under ignore."
    )


def _numeric(at: int, heading: str, below: str, layout: Layout, table: Table) -> Column:
    name, own = split_heading(heading)
    if own and not is_unit(own) and any(fold(heading) == fold(key) for key in table.units):
        name, own = heading, None  # The brackets hold a remark, as in PM10 (APS).
    if own and below and not same_unit(own, below):
        raise ValueError(f"the row below it gives another unit, {below}. Correct one.")
    own = own or below or None
    if known := _own_name(heading, layout, table):
        defined = layout.defined[known]
        if defined.unit is None:
            return Column(at, heading, known, "defined", "1", Conversion("1", 1.0))
        unit = _unit(heading, own, table, table.unit if defined.is_concentration else None)
        return Column(at, heading, known, "defined", unit, defined.unit(unit))
    if layout.measured is None or not plain_name(name):
        hint = did_you_mean(name, layout.defined)
        raise ValueError(f"it is not known.{hint} Rename it, or list it under ignore.")
    quantity = layout.quantity(plain_name(name))
    if quantity in (*layout.labels, *layout.defined, "tyre_wear"):
        raise ValueError("its name has another meaning here. Rename it, or list it under ignore.")
    unit = _unit(heading, own, table, table.unit)
    return Column(at, heading, quantity, "measured", unit, layout.measured(quantity, unit))


def read_header(
    sheet: Sheet, units: list[str], layout: Layout, table: Table
) -> tuple[list[Column], list[InputError]]:
    """The columns to read, and the header's mistakes. `units` is the row of units below it, or blanks."""
    columns: dict[str, Column] = {}
    problems = []
    own_names = [_own_name(heading, layout, table) for heading in sheet.header]
    for at, (heading, own) in enumerate(zip(sheet.header, own_names, strict=True)):
        is_bystander = not own and plain_name(split_heading(heading)[0]) in BYSTANDERS
        if is_bystander or any(_is_named(heading, name) for name in table.ignore):
            own_names[at] = None
            continue
        if not heading:
            if any(row[at] for row in sheet.rows):
                problems.append(f"column {at + 1} has no name. Name or remove it.")
            continue
        try:
            is_label = own is not None and own in layout.labels
            column = (
                Column(at, heading, str(own), "label")
                if is_label
                else _numeric(at, heading, units[at], layout, table)
            )
        except ValueError as error:
            problems.append(f"column {quoted(heading)}: {error}")
            continue
        if (first := columns.setdefault(column.name, column)) is not column:
            problems.append(
                f"the columns {quoted(first.heading)} and {quoted(heading)} are both {column.name}. "
                "Rename one."
            )
    for name in dict.fromkeys((*layout.required, *table.columns)):
        if name not in own_names:
            wanted = table.columns.get(name, name)
            problems.append(
                f"there is no column {quoted(wanted)}.{did_you_mean(wanted, sheet.header)} "
                f"Add it, or name yours as in columns: {{{name}: NAME}}."
            )
    return list(columns.values()), [InputError(problem, line=sheet.header_line) for problem in problems]
