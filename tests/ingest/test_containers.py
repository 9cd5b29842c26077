"""Long tables, JSON, Parquet and archives."""

import bz2
import gzip
import io
import json
import lzma
import zipfile
from datetime import UTC, datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from ingest.errors import InputError
from ingest.files import archives
from tests.ingest.reading import column

TEXT = b"date,x\n2024-01-01 00:00,1.234\n2024-01-01 01:00,\n2024-01-01 02:00,3\n"
STAMPS = [f"2024-01-01T0{hour}:00" for hour in range(3)]
VALUES = [1.234, None, 3]
RECORDS = [{"date": stamp, "x": value} for stamp, value in zip(STAMPS, VALUES, strict=True)]
LONG = "date;Station;what;x;q\n" + "".join(
    f"2024-10-27 {hour:02}:00;{station};{what};{row + add};{row % 2}\n"
    for row, hour in enumerate([1, 2, 2, 3])
    for station, what, add in (("A", "NOx", 10), ("A", "PM10", 20), ("B", "NOx", 30))
)


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def parquet(stamp_type):
    stamps = pa.array([datetime(2024, 1, 1, hour, tzinfo=UTC) for hour in range(3)]).cast(stamp_type)
    pq.write_table(pa.table({"date": stamps, "x": VALUES}), data := io.BytesIO())
    return data.getvalue()


CONTAINERS = {
    "gzip": gzip.compress(TEXT),
    "bzip2": bz2.compress(TEXT, 1),
    "xz": lzma.compress(TEXT),
    "zip": zipped(a=TEXT),
    "json records": json.dumps(RECORDS, indent=2),
    "json in utf-16": json.dumps(RECORDS).encode("utf-16"),
    "json lines": "\n".join(map(json.dumps, RECORDS)),
    "json in an envelope": json.dumps({"meta": [{"a": 1}], "result": {"data": RECORDS}}),
    "json columns": json.dumps({"latitude": 52, "hourly": {"date": STAMPS, "x": VALUES}}),
    "parquet": parquet(pa.timestamp("ns")),
    "parquet with a zone": parquet(pa.timestamp("ms", "Asia/Tokyo")),
}


@pytest.mark.parametrize("content", CONTAINERS.values(), ids=CONTAINERS)
def test_every_container_gives_the_same_values(read, content):
    reading = read(content)
    assert column(reading) == VALUES
    assert column(reading, "start_utc") == [datetime(2024, 1, 1, hour) for hour in range(3)]


def test_a_json_value_has_the_line_of_its_record(read):
    assert column(read(json.dumps(RECORDS, indent=2)), "source_line") == [2, 6, 10]


def test_an_archive_may_hold_several_files_and_notes(read):
    first, second = read(zipped(**{"d/1": TEXT, "d/2": TEXT.replace(b"-01 ", b"-02 "), "notes": "About"}))
    assert (first.name, second.name) == ("a.csv/d/1", "a.csv/d/2")
    assert "also holds notes" in second.notes[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(TEXT)[:-9], "a.csv: the archive cannot be unpacked"),
        (zipped(good=TEXT, cut=TEXT[:-8]), "a.csv/cut, line 4: the row has 1 fields"),
        (json.dumps(RECORDS, indent=2)[:-30], "a.csv, line 11: this is not valid JSON"),
        (parquet(pa.timestamp("ns"))[:-20], "a.csv: this cannot be read as Parquet"),
        ("date," + "c," * 10_000 + "x\n", "columns; the limit is 10,000"),
    ],
    ids=range(5),
)
def test_a_broken_container_is_named(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: zipped(a=data)])
def test_a_file_past_the_size_limit_is_refused_packed_or_not(read, monkeypatch, pack):
    monkeypatch.setattr(archives, "MAX_FILE_BYTES", 1000)
    with pytest.raises(InputError, match=r"limit (is|of) 1,000"):
        read(pack(TEXT + b"\n" * 1000))


def test_a_long_table_is_split_by_row_filters_across_the_autumn_change(read):
    columns = {name: {"column": "x", "where": {"what": name}} for name in ("nox", "pm10")}
    reading = read(LONG, zone="Europe/Berlin", source={"where": {"station": "a"}, "columns": columns})
    assert (column(reading, series="nox"), column(reading, series="pm10")) == (
        [10, 11, 12, 13],
        [20, 21, 22, 23],
    )
    assert [start.hour for start in column(reading, "start_utc")] == [23, 0, 1, 2]


@pytest.mark.parametrize(
    ("condition", "kept"),
    [(">= 12", [12, 13]), (["> 10", "< 13"], [11, 12]), ("!= 11.0", [10, 12, 13]), (["10", "13"], [10, 13])],
)
def test_a_filter_may_compare_numbers(read, condition, kept):
    where = {"Station": "A", "what": "NOx", "x": condition}
    assert column(read(LONG, duration="1h", source={"where": where})) == kept


def test_a_filter_that_leaves_nothing_lists_what_is_there(read):
    with pytest.raises(InputError, match=r"no row meets the filter under where\. Station has 'A', 'B'"):
        read(LONG, source={"where": {"Station": "C"}})


def test_a_file_that_its_status_removes_entirely_is_announced(read):
    source = {"where": {"Station": "B"}, "columns": {"x": {"valid_if": {"q": "> 5"}}}}
    reading = read(LONG, zone="Europe/Berlin", source=source)
    assert column(reading, "flag") == ["instrument_status"] * 4
    assert "remove every value ('q = 0', 'q = 1')" in reading.notes[0]
    assert (
        column(read(LONG, zone="Europe/Berlin", source=source | {"ignore_status": "all"}), "flag")
        == [None] * 4
    )


def test_a_value_below_a_limit_is_kept_with_its_limit(read):
    reading = read("date;x\n2024-01-01 00:00;< 0,5\n2024-01-01 01:00;0,7\n")
    assert (column(reading), column(reading, "is_below_limit")) == ([0.5, 0.7], [True, False])


def test_a_table_without_a_header_takes_the_studys(read):
    assert column(read(TEXT.split(b"\n", 1)[1], source={"header": ["date", "x"]})) == VALUES


@pytest.mark.parametrize(("values", "total"), [("dndlogdp", 600), ("dn", 600), ("dndlndp", 600 * 2.302585)])
def test_columns_headed_by_a_diameter_are_a_spectrum(read, values, total):
    text = "date,0.001,0.01,0.1,1,10,x\n2024-01-01 00:00,0,100,200,300,0,1\n2024-01-01 01:00,0,100,,0,0,1\n"
    reading = read(text, source={"spectrum": {"diameter_unit": "um", "values": values}})
    first, second = reading.scans.to_pylist()
    assert first["diameter_nm"] == pytest.approx([10, 100, 1000])
    assert first["lower_nm"] == pytest.approx([10**0.5, 10**1.5, 10**2.5])
    assert first["total_cm3"] == pytest.approx(total)
    assert second["bin_values"] == [100, None, 0]
    assert "2 outer bins" in reading.notes[0]
