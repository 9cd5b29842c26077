"""The short cuts for regular rows and plain numbers give what the careful reader gives."""

import random
from datetime import datetime, timedelta
from functools import partial

import numpy as np
import pyarrow as pa
import pytest

from ingest.cells import sheet_numbers
from ingest.cells.numbers import read_matrix
from ingest.cells.plain_numbers import converted_numbers, plain_numbers
from ingest.files import delimited
from ingest.files.regular_rows import RegularRows, regular_rows
from ingest.source import read_source
from ingest.spec import SourceSpec
from ingest.time.stamps import read_stamps

ODD_CELLS = [
    *(
        "",
        " ",
        "NA",
        "nan",
        "#N/A",
        "-",
        "--",
        "bad",
        "inf",
        "1e999",
        "1e",
        "e",
        ".",
        "+",
        "1-2",
        "0x10",
        "1_0",
    ),
    *(
        "<5",
        "−3",
        " 7",
        "7 ",
        "1 234",
        "1.234",
        "1,234",
        "1.234,5",
        "1.234.567",
        "2,5",
        "2.5",
        "+4",
        "-0",
        "1E3",
    ),
    *("5.", ".5", "-999", "-999.0", "-999,0", "9999", '"6"', '"7', "\u0663", "1\x1f"),
    *("-nan", "nan(1)", "NAN", " NA", "Infinity", "+-4", "++4", "+ 4", "1e+", "1d3", "1f", "1e-999", "007"),
]
ODD_LINES = [
    "",
    "# note",
    "Mean{0}1{0}2{0}3",
    "{0}{0}{0}",
    "date{0}10{0}20{0}40",
    "2024-01-02 00:00{0}1",
    "{0}1{0}2{0}3",
]


def random_case(chance):
    """A table that is mostly regular, with a source for it."""
    delimiter, mark = chance.choice([",.", ";.", ";,", "\t.", "\t,", "|."])
    digits, oddness = chance.choice([0, 1, 3, 3]), chance.choice([0, 0.05, 0.05, 0.2])

    def cell():
        plain = f"{chance.uniform(0.9, 99):.{digits}f}".replace(".", mark)
        return chance.choice(ODD_CELLS) if chance.random() < oddness else plain

    lines = [delimiter.join([f"2024-01-01 0{hour}:00", cell(), cell(), cell()]) for hour in range(4)]
    if chance.random() < 0.2:
        lines.insert(chance.randint(0, 4), chance.choice(ODD_LINES).format(delimiter))
    lines = [*["Title"] * chance.randint(0, 1), delimiter.join(["date", "10", "20", "40"]), *lines]
    source = {
        "format": "table",
        "time": {"columns": ["date"], "zone": "UTC", "marks": "start"},
        "missing": chance.choice([[], ["-999"], ["bad", "2.5"], ["<5", "e"]]),
        "decimal": chance.choice([None, None, None, mark, ".", ","]),
    }
    if chance.random() < 0.5:
        source["spectrum"] = {"diameter_unit": "nm", "values": "dn"}
    else:
        source["columns"] = {"10": {}, "40": {}}
    return chance.choice(["\n", "\r\n"]).join(lines) + chance.choice(["", "\n"]), SourceSpec.model_validate(
        source
    )


def outcome(path, spec):
    """All that comes of a file, as text, in which even the sign of a zero counts."""
    read = read_source({path.name: path}, spec)
    found = [(type(error), error.message, error.line) for error in read.errors]
    for reading in read.readings:
        tables = [*(series.values for series in reading.series.values()), reading.scans]
        found += [reading.notes, *(table and table.to_pylist() for table in tables)]
    return repr(found)


def test_values_notes_errors_and_lines_are_those_of_the_careful_reader(tmp_path, monkeypatch, n_cases=150):
    chance, path = random.Random(1), tmp_path / "table.csv"
    taken = {plain_numbers: [], converted_numbers: []}

    def watched(short_cut, *arguments):
        taken[short_cut].append(short_cut(*arguments))
        return taken[short_cut][-1]

    for _ in range(n_cases):
        text, spec = random_case(chance)
        path.write_bytes(text.encode())
        for short_cut in taken:
            monkeypatch.setattr(sheet_numbers, short_cut.__name__, partial(watched, short_cut))
        quick = outcome(path, spec)
        monkeypatch.setattr(sheet_numbers, "plain_numbers", lambda *_: None)
        monkeypatch.setattr(delimited, "regular_rows", lambda *_: None)
        assert quick == outcome(path, spec), text
        monkeypatch.undo()
    for results in taken.values():
        assert n_cases / 10 < sum(map(bool, results)) < len(results)


@pytest.mark.parametrize("cell", ODD_CELLS)
def test_an_odd_cell_is_read_with_care_or_alike(cell):
    if plain := plain_numbers(pa.array(["0.25", cell], pa.large_string()), None, ["-999"]):
        keys = {"decimal": None, "delimiter": ";", "missing": ["-999"]}
        careful = read_matrix([["0.25"], [cell.strip()]], ["x"], [1, 2], **keys)
        np.testing.assert_array_equal(np.where(plain[1], np.nan, plain[0]), careful.ravel())


@pytest.mark.parametrize("first", ["0.25", "0,25"])
@pytest.mark.parametrize("cell", ODD_CELLS)
def test_an_odd_cell_is_converted_by_pyarrow_alike_or_not_at_all(first, cell):
    rows = regular_rows([f"a;{first}\n", *["b;1\n"] * 20, f"c;{cell}\n"], ";", 2)
    if converted := rows and converted_numbers(rows, [1], None, ["-999"]):
        keys = {"decimal": None, "delimiter": ";", "missing": ["-999"]}
        careful = read_matrix([[first], [cell.strip()]], ["x"], [1, 2], **keys)
        np.testing.assert_array_equal(np.where(converted[1], np.nan, converted[0])[[0, -1]], careful)


def test_regular_rows_give_their_cells_as_they_were_written():
    lines, cells = ["a,1.50,NA", "b,+2,7"], ["a", "1.50", "NA", "b", "+2", "7"]
    for rows in (regular_rows(lines, ",", 3), RegularRows(lines, ",", pa.array(cells))):
        assert rows.texts([1, 0], [2, 1]).to_pylist() == ["7", "+2", "NA", "1.50"]
        assert rows.column(1) == ["1.50", "+2"]


@pytest.mark.parametrize(
    "layout",
    [
        "%Y-%m-%d",
        "%Y-%m-%dT%H:%M:%SZ",
        "%d.%m.%Y %H:%M",
        "%m/%d/%Y %I:%M %p",
        "%a %d %b %Y %H%M",
        "%Y%m%d %H",
    ],
)
def test_stamps_of_one_shape_or_of_several_are_the_times_that_were_written(layout):
    step = timedelta(hours=7) if "%H" in layout or "%I" in layout else timedelta(days=1)
    times = [datetime(2023, 12, 20) + n * step for n in (*range(60), 3, 0)]
    stamps = read_stamps([f"{time:{layout}}" for time in times], range(len(times)), None, None)
    assert stamps.clock.astype("datetime64[us]").tolist() == times


def test_scans_too_large_for_memory_come_back_with_their_own_files(tmp_path, monkeypatch):
    monkeypatch.setattr("ingest.spectra.spool._IN_MEMORY_BYTES", 40)
    for day in (3, 1, 2):
        (tmp_path / f"{day}.csv").write_text(
            f"date,10,20\n2024-01-0{day} 00:00,{day},5\n2024-01-0{day} 01:00,6,\n"
        )
    time = {"columns": ["date"], "zone": "UTC", "marks": "start"}
    spec = SourceSpec.model_validate({"time": time, "spectrum": {"diameter_unit": "nm", "values": "dn"}})
    read = read_source({f"{day}.csv": tmp_path / f"{day}.csv" for day in (3, 1, 2)}, spec)
    found = [reading.scans["bin_values"].to_pylist() for reading in read.readings]
    assert found == [[[day, 5], [6, None]] for day in (1, 2, 3)]
