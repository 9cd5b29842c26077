import json

import numpy as np
import pytest

from ingest.summary import summarise
from tests.commands import run_here
from warehouse.demo.folder import write_demo

TABLE = "Export of 15.03.2024\nDatum;Zeit;NOx;PM10 [µg/m³];Bemerkung\n;;ppb;;\n" + "".join(
    f"15.03.2024;0{hour}:00;{hour},5;{-999 if hour == 2 else 20};ok\n" for hour in range(4)
)


def test_inspect_finds_a_table_and_says_what_only_the_user_knows(tmp_path):
    (tmp_path / "a.csv").write_text(TABLE, encoding="cp1252")
    found = json.loads(run_here("inspect", "a.csv", "--json", cwd=tmp_path).stdout)
    assert (found["format"], found["rows"], found["time"]) == ("table", 4, {"columns": ["Datum", "Zeit"]})
    assert [(v["name"], v["unit"], v["n_valid"], v["mean"]) for v in found["variables"]] == [
        ("NOx", "ppb", 4, 2),
        ("PM10 [µg/m³]", "µg/m³", 3, 20),
    ]
    assert list(found["needs"]) == ["time.zone", "time.marks"]
    text = run_here("inspect", "a.csv", cwd=tmp_path).stdout
    assert "4 rows of 1 h, 2024-03-15 00:00:00 to 2024-03-15 04:00:00 by the file's own clock" in text
    assert "suspect_code 1" in text


def test_inspect_gives_no_dates_when_their_order_is_open(tmp_path):
    (tmp_path / "a.csv").write_text(TABLE.replace("15.03.", "01/03/"), encoding="utf-8")
    [found] = summarise(tmp_path / "a.csv")
    assert (found["rows"], found["first_start"]) == (4, None)
    assert "time.date_order" in found["needs"]


def test_inspect_under_a_study_uses_its_keys(tmp_path):
    study = write_demo(tmp_path)[1]
    found = json.loads(run_here("inspect", study.with_name("kerb.csv"), "--study", study, "--json").stdout)
    assert (found["first_start"], found["needs"]) == ("2024-03-10 23:00:00", {})
    assert [(v["variable"], v["station"]) for v in found["variables"]] == [
        (v, "kerb") for v in ("nox", "pm10", "bc")
    ]
    assert len(json.loads(run_here("inspect", study, "--json").stdout)) == 5


def test_the_birmingham_spectra_are_read_without_their_padding(shared_data):
    file = shared_data / "campaigns/birmingham_baqs_smps_xact/smps/BAQS_SMPS_PN_202503_hour_v1.1.csv"
    spectrum = summarise(file)[0]["spectrum"]
    first_scan = np.array(file.read_text().splitlines()[1].split(",")[1:97], dtype=float)
    assert (spectrum["bins"], spectrum["min_nm"], round(spectrum["max_nm"])) == (61, 10.37, 777)
    assert spectrum["first_total_cm3"] == pytest.approx(first_scan.sum() / 32, rel=1e-3)
